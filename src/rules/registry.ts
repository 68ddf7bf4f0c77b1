// Every built-in rule, in the order in which they are reported.
import { AGENT_RULES } from './agent/index.ts';
import { COMMIT_RULES } from './commit/index.ts';
import { DOCS_RULES } from './docs/index.ts';
import { FILESYSTEM_RULES } from './filesystem/index.ts';
import { FORMAT_RULES } from './format/index.ts';
import { GIT_RULES } from './git/index.ts';
import { GO_RULES } from './go/index.ts';
import { IMPORT_RULES } from './imports/index.ts';
import { LINT_RULES } from './lint/index.ts';
import { PYTHON_RULES } from './python/index.ts';
import type { Rule } from './rule.ts';
import { SECURITY_RULES } from './security/index.ts';
import { SHELL_RULES } from './shell/index.ts';
import { SYNTAX_RULES } from './syntax/index.ts';
import { TYPESCRIPT_RULES } from './typescript/index.ts';

export const RULES: readonly Rule[] = [
  ...GIT_RULES,
  ...SYNTAX_RULES,
  ...SECURITY_RULES,
  ...PYTHON_RULES,
  ...TYPESCRIPT_RULES,
  ...GO_RULES,
  ...IMPORT_RULES,
  ...LINT_RULES,
  ...FILESYSTEM_RULES,
  ...SHELL_RULES,
  ...FORMAT_RULES,
  ...DOCS_RULES,
  ...COMMIT_RULES,
  ...AGENT_RULES,
];
