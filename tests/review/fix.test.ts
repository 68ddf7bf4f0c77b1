import fs from 'node:fs';
import { expect, test } from 'vitest';
import { breachOf } from '../../src/review/fix-limits.ts';
import { isAlive, LINES } from '../gate/support.ts';
import { primary } from '../support/primary.ts';
import { ETHOS, repository, scratchDirectory, type Sandbox } from '../support/sandbox.ts';
import { json, start, withAgent } from './support.ts';

const RULE = 'id: a, rules: [{ id: no-bad, files: ["*.py"], content: BAD, message: Say GOOD. }],';
const REPAIR = "sed -i 's/BAD/GOOD/' app.py";
const REPAIR_ONE = "sed -i '0,/BAD/s//GOOD/' app.py";

/** `app.py` has a staged edit, and two faults that are not staged. */
function faulty(script: string, config: object = {}, files: Record<string, string> = {}) {
  const repo = repository({
    'coding_ethos.yml': primary('a').replace('id: a,', RULE),
    'repo_config.yaml': JSON.stringify(config),
    'app.py': LINES,
    ...files,
  });
  repo.write({ 'app.py': `staged\n${LINES}` }).sh('git add app.py');
  repo.write({ 'app.py': `staged\n${LINES}BAD 1\nBAD 2\n`, 'notes.txt': 'Untracked\n' });
  repo.env.TMPDIR = scratchDirectory();
  repo.env.ROOT = repo.root;
  return withAgent(repo, `cat > ~/prompt; echo run >> ~/runs; ${script}`);
}

const gitState = (repo: Sandbox) => repo.sh('git ls-files -s; git for-each-ref; git worktree list; ls -A "$TMPDIR"');
const runsOf = (repo: Sandbox) => repo.read(`${repo.home}/runs`).split('\n').length - 1;

test('the patch is shown first, and --apply merges that very patch and stages nothing', async () => {
  const repo = faulty(`${REPAIR}; mkdir lib; echo new > lib/new.py; chmod +x lib/new.py`, {
    format: { trailing_whitespace: true },
  });
  repo.write({ 'notes.txt': 'Untracked  \n' });
  const [files, state] = [repo.snapshot(), gitState(repo)];
  const shown = repo.ethos(['fix']);
  expect(shown).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/-BAD 2\n\+GOOD 1[^]*\+Untracked\n[^]*--apply/),
  });
  expect(repo.snapshot()).toEqual(files);
  const prompt = repo.read(`${repo.home}/prompt`);
  expect(prompt).toMatch(/\(a\): Do a\.[^]*"line":14[^]*Say GOOD/);
  expect(prompt).not.toContain('trailing');

  expect(await json(repo, ['fix', '--apply'])).toMatchObject({ exit: 0, fixed: ['app.py', 'lib/new.py', 'notes.txt'] });
  expect(repo.read('app.py')).toBe(`staged\n${LINES}GOOD 1\nGOOD 2\n`);
  expect(fs.statSync(repo.path('lib/new.py')).mode & 0o100).toBeTruthy();
  expect([runsOf(repo), gitState(repo)]).toEqual([1, state]);
});

test('an edit that is saved meanwhile is kept beside the fix, and one that overlaps stops all of it', async () => {
  const beside = faulty(`${REPAIR}; sed -i s/staged/later/ "$ROOT/app.py"`);
  expect((await json(beside, ['fix', '--apply'])).exit).toBe(0);
  expect(beside.read('app.py')).toBe(`later\n${LINES}GOOD 1\nGOOD 2\n`);

  const overlapping = faulty(`${REPAIR}; echo a > a.py; sed -i s/BAD/MINE/ "$ROOT/app.py"`);
  expect(await json(overlapping, ['fix', '--apply'])).toMatchObject({
    exit: 3,
    patch: expect.stringContaining('+GOOD'),
  });
  expect([overlapping.read('app.py'), overlapping.has('a.py')]).toEqual([`staged\n${LINES}MINE 1\nMINE 2\n`, false]);
});

test('a checkout with CRLF keeps its line ends', async () => {
  const repo = faulty(REPAIR);
  repo.sh("git config core.autocrlf true; sed -i 's/$/\\r/' app.py");
  const before = repo.read('app.py');
  expect((await json(repo, ['fix', '--apply'])).exit).toBe(0);
  expect(repo.read('app.py')).toBe(before.replaceAll('BAD', 'GOOD'));
});

test('rounds go on while they make progress, up to the budget', async () => {
  const repo = faulty(REPAIR_ONE);
  const short = await json(repo, ['fix', '--rounds', '1']);
  expect(short).toMatchObject({ exit: 1, findings: [{ line: 15 }], all: expect.stringContaining('budget of 1 round') });
  expect((await json(repo, ['fix'])).exit).toBe(0);
  expect(runsOf(repo)).toBe(3);
});

test.each([[['--all']], [['app.py']], [['--base', 'HEAD~']]])('%j reaches committed findings', async (args) => {
  const repo = faulty(REPAIR);
  repo.sh('git commit -qam Bad');
  expect(await json(repo, ['fix'])).not.toHaveProperty('patch');
  expect(await json(repo, ['fix', '--apply', ...args])).toMatchObject({ exit: 0, fixed: ['app.py'] });
});

test.each([
  ['true', 1, 'changed nothing'],
  ['echo more >> app.py', 1, 'no progress'],
  [`${REPAIR}; echo BAD > b.py`, 1, 'new error: no-bad in b.py'],
  [`${REPAIR}; echo 'x  # noqa: E1 because' >> app.py`, 1, 'added the suppression'],
  [`${REPAIR}; echo >> coding_ethos.yml`, 1, 'changed coding_ethos.yml'],
  [`${REPAIR}; echo 'repo: {}' > repo_ethos.yml`, 1, 'changed repo_ethos.yml'],
  [`${REPAIR}; echo >> ci/check.sh`, 1, 'changed ci/check.sh'],
  [`${REPAIR}; ln -s app.py link`, 1, 'a link'],
  ['mv app.py app.txt', 1, 'deleted or renamed app.py'],
  [`${REPAIR}; echo Not logged in; exit 1`, 3, 'Not logged in'],
  [`'${process.execPath}' '${ETHOS}' fix`, 3, 'may not run'],
])('after "%s" nothing is applied', async (script, exit, reason) => {
  const repo = faulty(script, { checks: { own: { run: 'sh ./ci/check.sh' } } }, { 'ci/check.sh': 'true\n' });
  const files = repo.snapshot();
  expect(await json(repo, ['fix', '--apply'])).toMatchObject({ exit, all: expect.stringContaining(reason) });
  expect([repo.snapshot(), runsOf(repo)]).toEqual([files, 1]);
});

test.each(['SIGINT', 'SIGTERM'] as const)('%s ends the agent and leaves nothing behind', async (signal) => {
  const repo = faulty(`${REPAIR}; git branch stray; git stash -q; sleep 100 & echo $! > ~/pid; wait`);
  const [files, state] = [repo.snapshot(), gitState(repo)];
  const { child, ended } = start(repo, [process.execPath, ETHOS, 'fix', '--apply']);
  const pid = () => (repo.has(`${repo.home}/pid`) ? repo.read(`${repo.home}/pid`).trim() : '');
  await expect.poll(pid, { timeout: 60_000 }).not.toBe('');
  child.kill(signal);
  expect((await ended).status).toBeGreaterThan(128);
  expect([repo.snapshot(), gitState(repo)]).toEqual([files, state]);
  // A killed process closes its pipes a moment before it is dead.
  await expect.poll(() => isAlive(pid()), { timeout: 60_000 }).toBe(false);
});

const TEST = 'def test_a():\n    assert f() == 1\n';
const breach = (path: string, before: string, after: string) =>
  breachOf({ path, before, after }, { guarded: new Set(), malformed: new Set(['broken/package.json']) });

test.each([
  ['a.py', 'x  # noqa: E1\n', 'x  # noqa\n'],
  ['a.py', 'x  # type: ignore\n', 'x  # type: ignore\ny  # type: ignore\n'],
  ['a.ts', 'x\n', '// @ts-expect-error -- a reason\nx\n'],
  ['a.go', 'x\n', 'x //nolint:errcheck\n'],
  ['a.sh', 'x\n', '# shellcheck disable=SC2086\nx\n'],
  ['a.py', 'x\n', '\n'],
  ['test_a.py', TEST, `@pytest.mark.skip\n${TEST}`],
  ['test_a.py', TEST, TEST.replace('test_a', 'check_a')],
  ['test_a.py', TEST, TEST.replace('assert', '# assert')],
  ['a.test.ts', "it('a', f);\n", "it.skip('a', f);\n"],
  ['a.test.ts', "it('a', f);\nit('b', f);\n", "it('a', f);\n/*\nit('b', f);\n*/\n"],
  ['a_test.go', 'func TestA(t *testing.T) {}\n', 'func TestA(t *testing.T) { t.Skip() }\n'],
  ['web/tsconfig.json', '{}', '{ }'],
  ['.gitignore', '', 'app.py\n'],
  ['.code-ethos/review/a.md', 'a', 'b'],
])('in %s, %j may not become %j', (path, before, after) => {
  expect(breach(path, before, after)).toContain(path);
});

test.each([
  ['a.py', 'x = 1  # noqa: E1\ny\n', 'y\nx = 2  # noqa: E1\n'],
  ['a.py', 'x  # noqa\n', 'x\n'],
  ['a.py', 'assert x\n', 'if not x: raise E\n'],
  ['config.yaml', 'a: [', 'a: []'],
  ['broken/package.json', '{', '{}'],
  ['a.test.ts', "import { expect, it } from 'vitest';\nit('a', f);\n", "import { it } from 'vitest';\nit('a', f);\n"],
  ['test_a.py', `${'<'.repeat(7)} a\n${TEST}${'='.repeat(7)}\n${TEST}${'>'.repeat(7)} b\n`, TEST],
])('in %s, %j may become %j', (path, before, after) => {
  expect(breach(path, before, after)).toBeUndefined();
});
