// The rules that have the facet `file`, `project` or `message`.
import { withEmbeddedCode } from './code/embedded.ts';
import { COMMIT_RULES } from './commit/index.ts';
import { DOCS_RULES } from './docs/index.ts';
import { caseCollision } from './filesystem/case-collision.ts';
import { largeFiles } from './filesystem/large-files.ts';
import { licenseHeader } from './filesystem/license-header.ts';
import { lineLimits } from './filesystem/line-limits.ts';
import { piiScrubber } from './filesystem/pii-scrubber.ts';
import { requiredIgnores } from './filesystem/required-ignores.ts';
import { shebangs } from './filesystem/shebangs.ts';
import { FORMAT_RULES } from './format/index.ts';
import { stagedAdminFiles } from './git/staged-admin-files.ts';
import { GO_RULES } from './go/index.ts';
import { IMPORT_RULES } from './imports/index.ts';
import { LINT_RULES } from './lint/index.ts';
import { PYTHON_RULES } from './python/index.ts';
import type { Rule } from './rule.ts';
import { SECURITY_RULES } from './security/index.ts';
import { bestPractices } from './shell/best-practices.ts';
import { forbiddenStrings } from './shell/forbidden-strings.ts';
import { SYNTAX_RULES } from './syntax/index.ts';
import { TYPESCRIPT_RULES } from './typescript/index.ts';

export const CHANGE_RULES: readonly Rule[] = [
  stagedAdminFiles,
  ...SYNTAX_RULES,
  ...SECURITY_RULES,
  ...[...PYTHON_RULES, ...TYPESCRIPT_RULES, ...GO_RULES, ...IMPORT_RULES].map(withEmbeddedCode),
  ...LINT_RULES,
  largeFiles,
  caseCollision,
  lineLimits,
  shebangs,
  requiredIgnores,
  piiScrubber,
  licenseHeader,
  forbiddenStrings,
  bestPractices,
  ...FORMAT_RULES,
  ...DOCS_RULES,
  ...COMMIT_RULES,
];
