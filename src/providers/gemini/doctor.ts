import path from 'node:path';
import { isInside, resolveLinks } from '../../system/files.ts';
import { machine } from '../../system/machine.ts';
import { stringsIn, unique } from '../../system/values.ts';
import type { Examiner, Found } from '../doctor.ts';
import { fail, ok, warn, type Outcome, type Site } from '../../install/doctor/check.ts';
import { decidingLayer, offSwitches, readJsonLayer, settingIn, type Layer } from '../shared/settings-layers.ts';

const dialect = { reader: 'Gemini CLI', allowsComments: true };

const userFolder = ({ env, home }: Site): string => path.join(env.GEMINI_CLI_HOME || home, '.gemini');

function switchFiles(site: Site): [defaults: string, user: string, system: string] {
  const { env, systemRoot } = site;
  const folder = machine.platform === 'darwin' ? 'Library/Application Support/GeminiCli' : 'etc/gemini-cli';
  const system = env.GEMINI_CLI_SYSTEM_SETTINGS_PATH || path.join(systemRoot, folder, 'settings.json');
  const defaults = env.GEMINI_CLI_SYSTEM_DEFAULTS_PATH || path.join(path.dirname(system), 'system-defaults.json');
  return [defaults, path.join(userFolder(site), 'settings.json'), system];
}

/** Lowest first. */
function layersOf(site: Site, project: Layer[]): Layer[] {
  const [defaults, user, system] = switchFiles(site);
  const read = (file: string): Layer => readJsonLayer(file, dialect);
  return [read(defaults), read(user), ...project, read(system)];
}

function switches(site: Site, found: Found): Outcome[] {
  const layers = layersOf(site, [found]);
  const names = unique(found.hooks.map(({ handler }) => handler.name ?? handler.command));
  // Unlike other settings, these lists add up.
  const listed = layers.flatMap((layer) =>
    stringsIn(settingIn(layer, 'hooksConfig.disabled'))
      .filter((name) => names.includes(name))
      .map((name) =>
        fail(
          `hooksConfig.disabled lists "${name}" in ${layer.file}, so the hook does not run`,
          `Remove "${name}" from that list.`,
        ),
      ),
  );
  return [...offSwitches(layers, 'hooksConfig.enabled', false), ...listed];
}

function trust(site: Site): Outcome {
  const { env, repository } = site;
  const untrusted = 'so Gemini CLI runs no hook';
  for (const [name, value] of Object.entries({ GEMINI_RESTRICTED_MODE: 'true', GEMINI_CLI_TRUST_WORKSPACE: 'false' })) {
    if (env[name] === value) return warn(`${name} is ${value}, ${untrusted}`, `Unset ${name}.`);
  }
  if (env.GEMINI_CLI_TRUST_WORKSPACE === 'true') return ok('GEMINI_CLI_TRUST_WORKSPACE trusts the folder');
  const key = 'security.folderTrust.enabled';
  if (settingIn(decidingLayer(layersOf(site, []), key), key) === false) return ok('every folder is trusted');

  const file = env.GEMINI_CLI_TRUSTED_FOLDERS_PATH || path.join(userFolder(site), 'trustedFolders.json');
  const [nearest] = Object.entries(readJsonLayer(file, dialect).data)
    .filter(([folder, level]) =>
      isInside(repository.root, resolveLinks(path.resolve(folder, level === 'TRUST_PARENT' ? '..' : '.'))),
    )
    .sort(([a], [b]) => b.length - a.length);
  if (nearest?.[1] === 'TRUST_FOLDER' || nearest?.[1] === 'TRUST_PARENT') return ok('the folder is trusted');
  return warn(
    `the folder is not trusted, ${untrusted}`,
    nearest
      ? `Set ${JSON.stringify(repository.root)} to "TRUST_FOLDER" in ${file}.`
      : 'Start `gemini` at the repository root, and trust the folder.',
  );
}

export const gemini: Examiner = {
  dialect,
  protocol: {
    event: 'BeforeTool',
    tool: 'run_shell_command',
    shell: 'bash',
    rootVariables: ['GEMINI_PROJECT_DIR', 'CLAUDE_PROJECT_DIR'],
    denialIn: ({ decision, reason }) => (decision === 'deny' || decision === 'block' ? reason : undefined),
  },
  checkouts: ({ repository }) => [repository.root],
  switchFiles,
  switches,
  trust,
};
