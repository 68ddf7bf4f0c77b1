export const LOCAL_SETTINGS = '.claude/settings.local.json';
export const SHARED_SETTINGS = '.claude/settings.json';

export const MANAGED_FOLDERS = { linux: '/etc/claude-code', darwin: '/Library/Application Support/ClaudeCode' };
