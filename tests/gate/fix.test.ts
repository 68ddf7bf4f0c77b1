import { expect, test } from 'vitest';
import { attempt, gated, headOf, LINES } from './support.ts';

const checks = { tidy: { fix: ['sed', '-i', 's/ugly/nice/'], files: ['a', 'b', '*.txt'] } };
const fixing = () => gated({ checks, gate: { fix_on_commit: true } });
const edited = (edits: Record<number, string>) => LINES.replace(/line (\d+)/g, (line, number) => edits[number] ?? line);

test('a fix reaches the commit, and an unstaged edit stays unstaged', () => {
  const repo = fixing().write({ a: edited({ 2: 'ugly' }) });
  repo.sh('git add a');
  repo.write({ a: edited({ 2: 'ugly', 10: 'ugly draft' }), b: 'ugly\n' }).sh('git commit -qm x');
  expect(repo.sh('git show HEAD:a')).toBe(edited({ 2: 'nice' }));
  expect([repo.read('a'), repo.read('b')]).toEqual([edited({ 2: 'nice', 10: 'ugly draft' }), 'ugly\n']);
  expect(repo.sh('git status --porcelain')).toBe(' M a\n M b\n');
});

test('a fix that meets an unstaged edit changes nothing, and says so', () => {
  const repo = fixing().write({ a: edited({ 2: 'ugly' }) });
  repo.sh('git add a');
  const { status, stderr } = attempt(repo.write({ a: edited({ 2: 'ugly draft' }) }), 'git commit -m x');
  expect([status, stderr]).toEqual([1, expect.stringContaining('Not fixed')]);
  expect([repo.sh('git show :a'), repo.read('a')]).toEqual([edited({ 2: 'ugly' }), edited({ 2: 'ugly draft' })]);
});

test.each(['-a', 'a', '--include a'])(
  'after git commit %s, the commit, the index and the disk have the fix',
  (flags) => {
    const repo = fixing().write({ a: 'ugly\n' });
    repo.sh(`git commit -qm x ${flags}`);
    expect(repo.sh('git show HEAD:a; git status --porcelain; cat a')).toBe('nice\nnice\n');
  },
);

test('a fix that undoes the whole change stops the commit', () => {
  const repo = fixing();
  repo.commit({ a: 'nice\n' });
  const before = headOf(repo);
  expect(repo.commit({ a: 'ugly\n' }).stderr).toContain('the commit would be empty');
  expect(headOf(repo)).toBe(before);
});

test('a fix keeps the line ends and the mode that the disk has', () => {
  const repo = fixing().write({ 'x.txt': 'ugly\r\nb\r\n' }, 0o755);
  repo.sh('git config core.autocrlf true; git add -A; git commit -qm x');
  expect(repo.sh('git show HEAD:x.txt; git status --porcelain; test -x x.txt; cat x.txt')).toBe(
    'nice\nb\nnice\r\nb\r\n',
  );
});

test('an edit that is saved while the fixer runs survives', () => {
  const fix = ['sh', '-c', 'sed -i s/ugly/nice/ a; echo saved >> "$REPO/a"'];
  const repo = gated({ checks: { tidy: { fix, run: 'true' } }, gate: { fix_on_commit: true } });
  repo.write({ a: edited({ 1: 'ugly' }) }).sh('git commit -qam x', { env: { REPO: repo.root } });
  expect([repo.sh('git show HEAD:a'), repo.read('a')]).toEqual([
    edited({ 1: 'nice' }),
    `${edited({ 1: 'nice' })}saved\n`,
  ]);
});

test('a fixer that crashes half-way changes nothing', () => {
  const repo = gated({ checks: { tidy: { run: ['sh', '-c', ': > a; exit 2'], fix: true } } }).write({ a: 'work\n' });
  expect(repo.ethos(['check', '--fix']).status).toBe(3);
  expect(repo.read('a')).toBe('work\n');
});

test('without being asked, a fixer only reports', () => {
  const repo = gated({ checks }).write({ a: 'ugly\n' });
  expect(repo.ethos(['check']).stdout).toContain('sed would change this file');
  expect(repo.commit().stderr).toContain('ethos check --staged --fix');
  expect(repo.read('a')).toBe('ugly\n');
  expect(repo.ethos(['check', '--staged', '--fix']).status).toBe(0);
  expect(repo.sh('git show :a; cat a')).toBe('nice\nnice\n');
});

test('check --fix repairs the disk, and stages a fix only where all of the file was staged', () => {
  const repo = gated({ checks }).write({ a: 'ugly\n', b: 'ugly\n', 'new.txt': 'ugly\n' });
  repo.sh('git add a');
  const { stdout, status } = repo.ethos(['check', '--fix', '--format', 'json']);
  expect([status, JSON.parse(stdout).fixed]).toEqual([0, ['a', 'b', 'new.txt']]);
  expect(repo.sh('cat a b new.txt; git status --porcelain')).toBe('nice\nnice\nnice\nM  a\n M b\n?? new.txt\n');
});

test('a check of whole files does not suggest a fix that covers only the uncommitted ones', () => {
  const repo = gated({ checks }).write({ a: 'ugly\n' });
  expect(repo.ethos(['check', '--all']).stdout).toContain('check the same files with --fix');
});

test('a fixer cannot reach into a submodule', () => {
  const repo = gated({ checks: { tidy: { fix: ['sh', '-c', 'find -L . -name x -exec sed -i s/ugly/nice/ {} +'] } } });
  repo.sh('git init -q lib; echo ugly > lib/x; git -C lib add x; git -C lib commit -qm x; git add lib');
  expect(repo.ethos(['check', '--staged', '--fix']).status).toBe(0);
  expect(repo.read('lib/x')).toBe('ugly\n');
});
