import type { Headless } from '../provider.ts';

export const headless: Headless = {
  editingArguments: ['-p', '--permission-mode', 'acceptEdits'],
  answeringArguments: ['-p', '--tools', '', '--strict-mcp-config', '--no-session-persistence'],
};
