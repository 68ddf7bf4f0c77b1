import type { Provider } from '../provider.ts';
import { contextAnswer, preToolUse, stopAnswer } from '../shared/answers.ts';
import { CONFIG_FILE, HOOKS_FILE, MANAGED_FOLDER } from './files.ts';
import { payloads } from './payloads.ts';
import { permissionsIn } from './permissions.ts';

export const codex: Provider<'codex'> = {
  name: 'codex',
  title: 'Codex',
  isDefault: true,
  settingsFile: HOOKS_FILE,
  toActivate: 'Start `codex` here, then trust the folder and the hooks. Until then Codex skips them without a word.',
  payloads,
  answers: {
    // Codex ignores a rewrite without `allow`. Its prompts and its sandbox still apply.
    beforeTool: (decision) =>
      preToolUse(
        decision,
        decision.rewrite ? { permissionDecision: 'allow', updatedInput: { command: decision.rewrite } } : undefined,
      ),
    context: contextAnswer,
    stop: stopAnswer,
  },
  // Codex applies none of its rules to a command line in which a program's name is quoted.
  gitRoute: { by: 'shim-path', mayQuote: false, permissionsIn },
  environment: { markers: ['CODEX_THREAD_ID', 'CODEX_CI', 'CODEX_MANAGED_BY_NPM'], rootVariables: [] },
  places: {
    settings: [CONFIG_FILE],
    // Its trust is recorded in config.toml.
    trustFiles: [],
    movedSettings: { CODEX_HOME: ['config.toml', 'hooks.json'] },
    managedSettings: [MANAGED_FOLDER],
    noteFolders: ['.codex/memories'],
  },
  // AGENTS.md is no sign, since many agents read it.
  signs: { inRepository: ['.codex'], inHome: ['.codex'] },
  hooksOff: {
    pattern: /^(?:features |--)disable (?:codex_)?hooks\b|^--config features\.(?:codex_)?hooks *= *false/,
    options: 'disable= c|config=',
  },
  docs: {
    skillsFolder: '.agents/skills',
    readLimit: { bytes: 32_768, howToRaise: `raise project_doc_max_bytes in ${CONFIG_FILE}` },
  },
  loadSetup: async () => (await import('./setup.ts')).setup,
  loadDoctor: async () => (await import('./doctor.ts')).doctor,
  loadTranscripts: async () => (await import('./transcripts.ts')).transcripts,
  loadHeadless: async () => (await import('./headless.ts')).headless,
};
