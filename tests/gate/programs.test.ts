// A repository's own commands, on the snapshot.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { runProgram } from '../../src/system/programs.ts';
import { testInvocation } from '../support/invocation.ts';
import { repository } from '../support/sandbox.ts';
import { attempt, gated, isAlive, logOf, NO_BAD, shell } from './support.ts';

const running = (script: string, more = {}) => ({ checks: { own: { run: shell(script), ...more } } });

test('a project check misses a file that is not committed, and runs for a deletion', () => {
  const repo = gated({ checks: { imports: { run: 'node m.js', files: '*.js', scope: 'project' } } });
  repo.write({ 'm.js': 'require("./u.js");\n', 'u.js': '' });
  expect(attempt(repo, 'git add m.js; git commit -m x').stderr).toContain(`Cannot find module './u.js'`);
  expect(repo.commit().status).toBe(0);
  expect(attempt(repo, 'git rm -q --cached u.js; git commit -m x').status).toBe(1);
});

test("a workspace's packages come from the snapshot, and installed ones and linked files from the disk", () => {
  const script = 'node -p "require(\'@w/own\') + require(\'dep\')" >> "$HOME/log"; cat .env >> "$HOME/log"; tool';
  const repo = gated({ ...running(script), gate: { link: ['.env'] } }, { '.gitignore': 'node_modules/\n.env\n' });
  repo.write({ 'node_modules/dep/index.js': 'module.exports = " dep";', '.env': 'linked\n' });
  repo.write({ 'node_modules/.bin/tool': '#!/bin/sh\ngit status --porcelain >> "$HOME/log"' }, 0o755);
  repo.write({ 'own/index.js': 'module.exports = "staged";' });
  repo.sh('mkdir node_modules/@w; ln -s ../../own node_modules/@w/own; git add own');
  repo.write({ 'own/index.js': 'module.exports = "unstaged";' }).sh('git commit -qm x');
  expect(logOf(repo)).toBe('staged dep\nlinked\nA  own/index.js\n');
  repo.sh('git commit -qam y');
  expect(repo.has('node_modules/dep/index.js') && repo.has('.env')).toBe(true);
});

test('an editable Python install leads to the snapshot', () => {
  const repo = gated(running('cat "$PYTHONPATH/m.py" >> "$HOME/log"'), { '.gitignore': '.venv\n' });
  repo.write({ '.venv/lib/python3.11/site-packages/m.pth': `${repo.path('src')}\n`, 'src/m.py': 'staged\n' });
  repo.sh('git add src; echo unstaged > src/m.py; git commit -qm x');
  expect(logOf(repo)).toBe('staged\n');
});

test("what a program does to files or with git never reaches the user's repository, or the next run", () => {
  const script =
    'test ! -e junk && grep -q line b && touch junk && echo > b && git add -A && git init -q "$HOME/t" && cd "$HOME/t" && touch z && git add z';
  const repo = gated(running(script));
  repo.sh('git worktree add -q ../w; cd ../w; echo 1 >> a; git commit -qam x; echo 2 >> a; git commit -qam y');
  expect(repo.sh('git config core.bare; cd ../w; git status --porcelain; git diff --name-only main')).toBe(
    'false\na\n',
  );
});

test('a program has no input to wait for, and what it leaves running is ended', async () => {
  const repo = gated(running('cat; sleep 600 & echo $! > "$HOME/log"'));
  expect(repo.commit({ a: 'x\n' })).toMatchObject({ status: 0, all: '' });
  await expect.poll(() => isAlive(logOf(repo).trim()), { timeout: 10_000 }).toBe(false);
});

test.each([
  [{ run: ['no-such-program'] }, 'no-such-program was not found'],
  [{ run: shell('echo slow; trap "" TERM; sleep 600'), timeout_seconds: 2 }, /timed out[^]*slow/],
  [{ run: shell('kill -9 $$'), mode: 'warn' }, 'was ended by SIGKILL'],
])('a program that gives no verdict is no pass: %j', (own, words) => {
  const { status, stdout } = gated({ checks: { own } }).write({ a: 'x\n' }).ethos(['check']);
  expect(stdout).toMatch(words);
  expect(status).toBe(3);
});

test('groups run side by side, and are reported in their order', () => {
  const meet = (mine: string, other: string, pause: number) => ({
    run: shell(`touch "$HOME/${mine}"; until [ -e "$HOME/${other}" ]; do sleep 0.05; done; sleep ${pause}; exit 1`),
    timeout_seconds: 5,
  });
  const checks = { first: meet('1', '2', 0.3), second: meet('2', '1', 0) };
  const repo = gated({ checks }).write({ a: 'x\n' });
  const rules = () => JSON.parse(repo.ethos(['check', '--format', 'json']).stdout).findings.map(({ rule }) => rule);
  expect(rules()).toEqual(['checks.first', 'checks.second']);
  repo.write({ 'repo_config.yaml': JSON.stringify({ checks, hooks: { parallel_groups: false } }) }).sh('rm ~/1 ~/2');
  expect(rules()).toEqual(['checks.second']);
});

test('hooks.enabled_groups leaves out the built-in groups that it does not list', () => {
  const checks = { docs: { run: 'false', group: 'docs' }, own: { run: 'false' } };
  const { stderr } = gated({ checks, hooks: { enabled_groups: ['syntax'] } }).commit({ a: 'x\n' });
  expect(stderr.match(/checks\.\w+/g)).toEqual(['checks.own']);
});

test('a long output is cut, and kept whole in a log', () => {
  const repo = gated(running('seq 1000; exit 1'));
  const { stderr } = repo.commit({ a: 'x\n' });
  expect(stderr).not.toContain('500\n');
  expect(repo.read(/\.coding-ethos\/output\/[\w-]+\.log/.exec(stderr)[0])).toContain('\n500\n');
});

test('a cached pass holds until the file, its path, an input, the command or the program changes', () => {
  const own = { run: ['lint'], files: ['*.txt'], cache: true, inputs: ['lint.cfg'] };
  const repo = gated({ checks: { own } }, { '.gitignore': 'node_modules\n' });
  const install = (version: string) =>
    repo.write({ 'node_modules/.bin/lint': `#!/bin/sh\n# ${version}\necho "$@" > "$HOME/log"` }, 0o755);
  const linted = (script = '') => {
    repo.sh(`${script}\nrm -f ~/log; git add -A`);
    expect(repo.ethos(['check', '--staged']).status).toBe(0);
    return logOf(repo).trim();
  };
  install('1');
  expect(linted('echo 1 > x.txt; echo 1 > y.txt')).toBe('./x.txt ./y.txt');
  expect(linted('echo more >> a')).toBe('');
  expect(linted('echo 2 > x.txt')).toBe('./x.txt');
  expect(linted('mv y.txt z.txt')).toBe('./z.txt');
  expect(linted('chmod +x z.txt')).toBe('./z.txt');
  expect(linted('echo 1 > lint.cfg')).toBe('./x.txt ./z.txt');
  install('2');
  expect(linted()).toBe('./x.txt ./z.txt');
  expect(linted(`sed -i 's/"lint"/"lint","-v"/' repo_config.yaml`)).toBe('-v ./x.txt ./z.txt');
});

test('--plan says what would run and why, and runs nothing', () => {
  const checks = {
    now: { ...NO_BAD, files: ['*.txt'] },
    idle: { run: 'false', files: '*.go' },
    later: { run: 'false', stages: 'push' },
  };
  const { stdout, status } = gated({ checks }).write({ 'x.txt': 'BAD' }).ethos(['check', '--plan']);
  expect(stdout).toMatch(/^run +checks\.now +1 file: x\.txt/m);
  expect(stdout).toMatch(/^skip +checks\.idle +no changed file/m);
  expect(stdout).toMatch(/^skip +checks\.later +it runs at push/m);
  expect(stdout).toMatch(/^run +syntax\.merge_conflict/m);
  expect(status).toBe(0);
});

test.each([
  ['checks:\n  a:\n    run: npm test && echo\n', /repo_config.yaml:3:\d+: checks.a.run must be[^]*\[sh, -c/],
  ['checks:\n  a:\n    files: x\n', /checks.a.run is missing/],
])('a check that cannot be run as written is refused: %j', (config, words) => {
  expect(gated().write({ 'repo_config.yaml': config }).ethos(['check']).stderr).toMatch(words);
});

test('a program that ended while ethos was busy has not timed out', async () => {
  const { root, env } = repository();
  // The first run loads execa. A later one starts its program before the event loop turns.
  await runProgram(testInvocation(), ['true'], { cwd: root, env, timeoutSeconds: 0 });
  await new Promise(setImmediate);
  const result = runProgram(testInvocation(), ['sh', '-c', 'echo $$ > draft; mv draft pid'], {
    cwd: root,
    env,
    timeoutSeconds: 0.001,
  });
  await new Promise((resolve) => process.nextTick(resolve));
  // This waits without a turn of the event loop, until the program is a zombie.
  const wait = 'until [ -f pid ] && grep -q ") Z " /proc/$(cat pid)/stat; do sleep 0.02; done';
  execFileSync('sh', ['-c', wait], { cwd: root, env, timeout: 30_000 });
  expect(await result).toMatchObject({ exitCode: 0, failure: undefined });
});
