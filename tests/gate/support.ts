import fs from 'node:fs';
import { governed, type Sandbox } from '../support/sandbox.ts';

export const BAD = ['<<<<<<< HEAD', 'a', '=======', 'b', '>>>>>>> other', ''].join('\n');
export const LINES = Array.from({ length: 12 }, (_, index) => `line ${index + 1}\n`).join('');
export const AGENT = { env: { CLAUDECODE: '1' } };

/** A governed repository with files `a` and `b`, under `config`. */
export function gated(config: object = {}, files: Record<string, string> = {}) {
  return governed({ a: LINES, b: LINES, 'repo_config.yaml': JSON.stringify(config), ...files });
}

export const shell = (script: string) => ['sh', '-c', script, 'sh'];

/** A check that fails when a file that it is given holds the word BAD. */
export const NO_BAD = { run: shell('! grep -Hn BAD "$@"'), files: ['*'], exclude: ['*.yaml'] };

/** Runs shell text, and returns the result whether it fails or not. */
export const attempt = (repo: Sandbox, script: string, options = {}) => repo.run('bash', ['-ec', script], options);

export const headOf = (repo: Sandbox) => repo.sh('git rev-parse HEAD').trim();

export function withRemote(repo: Sandbox) {
  repo.sh('git init -q --bare ../origin.git && git remote add origin ../origin.git && git push -qu origin main');
  return repo;
}

/** Commits `files` as a person who skips the hooks. */
export function sneak(repo: Sandbox, files: Record<string, string>, message = 'Skip the hooks') {
  repo.write(files).sh('git add -A && git commit -qnm "$MESSAGE"', { env: { MESSAGE: message } });
  return repo;
}

/** What a check appended to "$HOME/log". */
export const logOf = (repo: Sandbox) => (repo.has(`${repo.home}/log`) ? repo.read(`${repo.home}/log`) : '');

export const isAlive = (pid: string) =>
  /\) [RS]/.test(fs.existsSync(`/proc/${pid}`) ? fs.readFileSync(`/proc/${pid}/stat`, 'utf8') : '');
