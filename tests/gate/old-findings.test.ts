// What counts as old, and how seldom a program has to run twice to tell.
import { expect, test } from 'vitest';
import type { Sandbox } from '../support/sandbox.ts';
import { attempt, gated, logOf, shell, sneak } from './support.ts';

const LINT = `echo run >> ~/log; ! grep -Hn TODO *.c | sed 's/:TODO.*/:1: error: unfinished [T1]/' | grep .`;
const linted = (script = LINT) =>
  gated(
    { checks: { lint: { run: shell(script), files: ['*.c'], scope: 'project', parser: 'text' } } },
    { 'old.c': 'TODO old\n' },
  );

function runsOf(repo: Sandbox, files: Record<string, string>) {
  repo.sh('rm -f ~/log');
  const { status } = repo.commit(files);
  return { status, runs: logOf(repo).split('\n').length - 1 };
}

test('old findings are remembered from the last judged tree, also across commits that did not concern the program', () => {
  const repo = linted();
  expect(runsOf(repo, { 'a.c': '1\n' })).toEqual({ status: 0, runs: 2 });
  expect(runsOf(repo, { 'a.c': '2\n', 'old.c': 'moved\nTODO old\n' })).toEqual({ status: 0, runs: 1 });
  expect(runsOf(repo, { 'notes.md': 'x\n' })).toEqual({ status: 0, runs: 0 });
  expect(runsOf(repo, { 'a.c': '3\n' })).toEqual({ status: 0, runs: 1 });
  expect(runsOf(repo, { 'old.c': 'TODO old\nTODO old\n' }).status).toBe(1);
});

test('what a refused commit had does not become old', () => {
  const repo = linted();
  for (const files of [{ 'a.c': 'TODO new\n' }, {}, { 'b.c': '' }]) expect(repo.commit(files).status).toBe(1);
});

test('what only a faulty copy reports cannot hide an error as old', () => {
  const script = `[ "$PWD" = "$(cat ~/root)" ] || { echo 'old.c:1:1: error: unknown module [M1]'; exit 1; }; ${LINT}`;
  const repo = linted(script);
  sneak(repo, { 'old.c': 'fine\n' }).sh('printf %s "$PWD" > ~/root');
  const { status, stderr } = attempt(repo, 'echo TODO > a.c; git add a.c; echo more >> a.c; git commit -qm x');
  expect([status, stderr]).toEqual([1, expect.stringContaining('unfinished')]);
});

test('a tool that crashes on its own damaged cache gets a new one', () => {
  const repo = gated({ tools: { mypy: 'block' } }, { '.gitignore': '.venv\n' });
  const mypy = `#!/bin/sh
while [ "$1" != --cache-dir ]; do shift; done
[ ! -s "$2/data" ] || { echo "database disk image is malformed" >&2; exit 2; }
mkdir -p "$2"; : > "$2/data"; echo "Success: no issues found"`;
  repo.write({ '.venv/bin/mypy': mypy }, 0o755);
  expect(repo.commit({ 'a.py': '' }).status).toBe(0);
  repo.sh('for data in .git/coding-ethos-hooks/cache/tools/*/data; do echo junk > "$data"; done');
  expect(repo.commit({ 'b.py': '' })).toMatchObject({ status: 0, all: '' });
});
