export const SETTINGS_FILE = '.gemini/settings.json';
export const TRUST_FILE = '.gemini/trustedFolders.json';

export const MANAGED_FOLDERS = { linux: '/etc/gemini-cli', darwin: '/Library/Application Support/GeminiCli' };
