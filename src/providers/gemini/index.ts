import type { Provider } from '../provider.ts';
import { contextAnswer, reasonOf, stopAnswer } from '../shared/answers.ts';
import { MANAGED_FOLDERS, SETTINGS_FILE, TRUST_FILE } from './files.ts';
import { payloads } from './payloads.ts';

export const gemini: Provider<'gemini'> = {
  name: 'gemini',
  title: 'Gemini CLI',
  isDefault: true,
  settingsFile: SETTINGS_FILE,
  toActivate: 'Trust the folder, and start `gemini` at the repository root: it loads no hooks from a subdirectory.',
  payloads,
  answers: {
    beforeTool({ verdict, message, rewrite }, input) {
      if (verdict === 'deny') return { decision: 'deny', reason: reasonOf(message) };
      if (!rewrite) return message ? { systemMessage: message } : undefined;
      return {
        systemMessage: message,
        hookSpecificOutput: { hookEventName: 'BeforeTool', tool_input: { ...input, command: rewrite } },
      };
    },
    context: contextAnswer,
    stop: stopAnswer,
    holdsWarnings: true,
  },
  // Gemini's rules would not know git by another path.
  gitRoute: { by: 'env-file' },
  environment: { markers: ['GEMINI_CLI'], rootVariables: ['GEMINI_PROJECT_DIR', 'CLAUDE_PROJECT_DIR'] },
  places: {
    settings: [],
    trustFiles: [TRUST_FILE],
    movedSettings: { GEMINI_CLI_HOME: [SETTINGS_FILE, TRUST_FILE] },
    managedSettings: Object.values(MANAGED_FOLDERS),
    noteFolders: ['.gemini/tmp'],
  },
  // Other products keep files in .gemini/ too.
  signs: { inRepository: ['GEMINI.md', SETTINGS_FILE], inHome: [SETTINGS_FILE] },
  hooksOff: { pattern: /^hooks disable\b/ },
  docs: { rootFile: 'GEMINI.md', skillsFolder: '.agents/skills' },
  loadSetup: async () => (await import('./setup.ts')).setup,
  loadDoctor: async () => (await import('./doctor.ts')).doctor,
  loadTranscripts: async () => (await import('./transcripts.ts')).transcripts,
  loadHeadless: async () => (await import('./headless.ts')).headless,
};
