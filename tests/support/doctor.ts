// A governed repository on a machine that has all three agents, each of which trusts it.
import type { Check } from '../../src/install/doctor/check.ts';
import { PROVIDERS } from '../../src/providers/all.ts';
import { trustHash, trustKey } from '../../src/providers/codex/doctor.ts';
import { handlers } from '../../src/providers/codex/setup.ts';
import { installedHooks } from '../../src/providers/shared/hook-groups.ts';
import { governed, type RunOptions, type Sandbox } from './sandbox.ts';

export function writeHome(repo: Sandbox, file: string, content: string | object) {
  repo.write({ [`${repo.home}/${file}`]: typeof content === 'string' ? content : JSON.stringify(content) });
}

export function editJson(repo: Sandbox, file: string, change: (data: ReturnType<typeof JSON.parse>) => unknown) {
  const data = JSON.parse(repo.read(file));
  change(data);
  repo.write({ [file]: JSON.stringify(data, null, 2) });
}

/** Records what each agent's trust dialogs would. */
export function trustAll(repo: Sandbox) {
  const file = repo.path('.codex/hooks.json');
  const states = installedHooks(handlers, JSON.parse(repo.read(file))).map(
    (hook) => `[hooks.state."${trustKey(file, hook)}"]\ntrusted_hash = "${trustHash(hook)}"\n`,
  );
  writeHome(repo, '.codex/config.toml', `[projects."${repo.root}"]\ntrust_level = "trusted"\n${states.join('')}`);
  writeHome(repo, '.claude.json', { projects: { [repo.root]: { hasTrustDialogAccepted: true } } });
  writeHome(repo, '.gemini/trustedFolders.json', { [repo.root]: 'TRUST_FOLDER' });
}

export function healthy(files?: Record<string, string>, name?: string) {
  const repo = governed(files, name);
  // The doctor looks for these programs, and never starts them.
  for (const agent of Object.keys(PROVIDERS)) repo.write({ [`${repo.home}/bin/${agent}`]: '' }, 0o755);
  repo.env.PATH = `${repo.home}/bin:${repo.env.PATH}`;
  trustAll(repo);
  return repo;
}

export function doctor(repo: Sandbox, args = ['doctor'], options?: RunOptions) {
  const { status, stdout, all } = repo.ethos([...args, '--format', 'json'], options);
  if (!stdout) throw new Error(all);
  const checks: Check[] = JSON.parse(stdout).checks;
  return { status, checks, problems: checks.filter((check) => check.status !== 'ok') };
}
