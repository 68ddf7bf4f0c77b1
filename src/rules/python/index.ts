import type { Rule } from '../rule.ts';
import { complexity } from './complexity.ts';
import { docstringCoverage, fileDocstrings } from './docstrings.ts';
import { bareExcept, catchAndSilence } from './exceptions.ts';
import { conditionalImports, directImports, typeCheckingImports, utilCentralization } from './imports.ts';
import { moduleDocs } from './module-docs.ts';
import { optionalReturns } from './optional-returns.ts';
import { pyprojectIgnores } from './pyproject-ignores.ts';
import { pytestGate } from './pytest-gate.ts';
import { securityPatterns } from './security-patterns.ts';
import { sqlCentralization } from './sql-centralization.ts';
import { structuredLogging } from './structured-logging.ts';
import { commentSuppressions, unexplainedTypeIgnore } from './suppressions.ts';
import { versionConsistency } from './version-consistency.ts';

export const PYTHON_RULES: Rule[] = [
  commentSuppressions,
  unexplainedTypeIgnore,
  bareExcept,
  catchAndSilence,
  optionalReturns,
  conditionalImports,
  typeCheckingImports,
  directImports,
  utilCentralization,
  structuredLogging,
  sqlCentralization,
  securityPatterns,
  pytestGate,
  complexity,
  fileDocstrings,
  docstringCoverage,
  moduleDocs,
  pyprojectIgnores,
  versionConsistency,
];
