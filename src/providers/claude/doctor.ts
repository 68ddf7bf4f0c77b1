import path from 'node:path';
import { listIfExists, readDisposableJson } from '../../system/files.ts';
import { machine } from '../../system/machine.ts';
import { unique, valueAt } from '../../system/values.ts';
import type { Examiner, Protocol } from '../doctor.ts';
import { fail, ok, problemsOf, warn, type Outcome, type Site } from '../../install/doctor/check.ts';
import { offSwitches, readJsonLayer, type Layer } from '../shared/settings-layers.ts';

const dialect = { reader: 'Claude Code', allowsBom: true };

/** What `--bare` and `--safe-mode` set. */
const OFF_VARIABLES = ['CLAUDE_CODE_SIMPLE', 'CLAUDE_CODE_SAFE_MODE'];

export const preToolUse: Omit<Protocol, 'shell' | 'rootVariables'> = {
  event: 'PreToolUse',
  tool: 'Bash',
  denialIn: ({ hookSpecificOutput: output, decision, reason }) =>
    valueAt(output, ['hookEventName']) === 'PreToolUse' && valueAt(output, ['permissionDecision']) === 'deny'
      ? valueAt(output, ['permissionDecisionReason'])
      : decision === 'block' && reason,
};

const checkouts = ({ mainRoot, repository }: Site): string[] => unique([mainRoot, repository.root]);

function managedFiles({ systemRoot }: Site): string[] {
  const folder = path.join(
    systemRoot,
    machine.platform === 'darwin' ? 'Library/Application Support/ClaudeCode' : 'etc/claude-code',
  );
  const parts = listIfExists(path.join(folder, 'managed-settings.d')).filter((name) => /^[^.].*\.json$/.test(name));
  return ['managed-settings.json', ...parts.map((name) => `managed-settings.d/${name}`)].map((name) =>
    path.join(folder, name),
  );
}

function ownFiles(site: Site): string[] {
  const { env, home, repository } = site;
  return [
    path.join(env.CLAUDE_CONFIG_DIR || path.join(home, '.claude'), 'settings.json'),
    path.join(repository.root, '.claude/settings.json'),
    ...checkouts(site).map((root) => path.join(root, '.claude/settings.local.json')),
  ];
}

function switches(site: Site): Outcome[] {
  const { env } = site;
  const skipped: Outcome[] = [];
  // Claude Code passes over a file that it cannot read, and loads the others.
  const readAll = (files: string[]): Layer[] =>
    files.flatMap((file) => {
      try {
        return readJsonLayer(file, dialect);
      } catch (error) {
        skipped.push(...problemsOf(error).map((problem) => warn(...problem)));
        return [];
      }
    });
  const managed = readAll(managedFiles(site));
  const own = readAll(ownFiles(site));
  return [
    ...skipped,
    ...offSwitches([...own, ...managed], 'disableAllHooks', true),
    ...offSwitches(managed, 'allowManagedHooksOnly', true),
    ...OFF_VARIABLES.filter((name) => /^(?:1|true|yes|on)$/i.test(env[name] ?? '')).map((name) =>
      fail(`${name} is set, so the hook does not run`, `Unset ${name}.`),
    ),
  ];
}

function trust(site: Site): Outcome {
  const state = readDisposableJson(path.join(site.env.CLAUDE_CONFIG_DIR || site.home, '.claude.json'));
  return checkouts(site).some((root) => valueAt(state, ['projects', root, 'hasTrustDialogAccepted']) === true)
    ? ok('the folder is trusted')
    : warn(
        'found no record that the folder is trusted; until it is, only `claude -p` runs the hook',
        'Start `claude` here, and accept the folder dialog if it appears.',
      );
}

export const claude: Examiner = {
  dialect,
  protocol: { ...preToolUse, shell: 'sh', rootVariables: ['CLAUDE_PROJECT_DIR'] },
  checkouts,
  switchFiles: (site) => [...managedFiles(site), ...ownFiles(site)],
  switches,
  trust,
};
