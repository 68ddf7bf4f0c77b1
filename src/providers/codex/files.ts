export const HOOKS_FILE = '.codex/hooks.json';
export const CONFIG_FILE = '.codex/config.toml';

export const MANAGED_FOLDER = '/etc/codex';
