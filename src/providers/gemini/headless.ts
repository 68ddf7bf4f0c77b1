import type { Headless } from '../provider.ts';

const POLICY_FILE = 'policy.toml';
const DENY_EVERY_TOOL = '[[rule]]\ntoolName = "*"\ndecision = "deny"\npriority = 999\n';

export const headless: Headless = {
  editingArguments: ['-p', '', '--approval-mode', 'auto_edit'],
  answeringArguments: ['-p', '', '--approval-mode', 'default', '--policy', POLICY_FILE],
  answeringFiles: { [POLICY_FILE]: DENY_EVERY_TOOL },
  env: { GEMINI_CLI_TRUST_WORKSPACE: 'true' },
};
