// Real compilers and formatters on projects that need more than git has, with and without unstaged edits.
import { describe, expect, test } from 'vitest';
import type { Report } from '../../src/model/finding.ts';
import type { Sandbox } from '../support/sandbox.ts';
import { placesIn, withTools } from './toolbox.ts';

const GO_MOD = 'module example.invalid/m\n\ngo 1.22\n';
const TS = '"compilerOptions": { "strict": true, "types": [], "lib": ["es5"]';

const project = (tool: string, files: Record<string, string>) =>
  withTools({ 'repo_config.yaml': `tools: { ${tool}: block }\n`, '.gitignore': 'gen\ndist\ngo.work\n', ...files });

function checkStaged(repo: Sandbox, files: Record<string, string>, unstaged = '') {
  repo.write(files).sh('git add -A');
  for (const [file, text] of Object.entries(files)) repo.write({ [file]: text + unstaged });
  const { status, stdout } = repo.ethos(['check', '--staged', '--only', 'tools', '--format', 'json']);
  repo.sh('git reset -q --hard');
  const report = JSON.parse(stdout) as Report;
  return { status, places: placesIn(report), words: stdout };
}

describe.each([
  ['with a clean disk', ''],
  ['with unstaged edits', '\n\n'],
])('%s', (_, unstaged) => {
  const check = (repo: Sandbox, files: Record<string, string>) => checkStaged(repo, files, unstaged);
  const passed = { status: 0, places: [] };

  test('Go sees an embedded build and an ignored go.work', () => {
    const main =
      'package m\n\nimport (\n\t_ "embed"\n\n\t"example.invalid/lib"\n)\n\n//go:embed dist/page\nvar Page string\nvar N = lib.N\n';
    const repo = project('go-vet', { 'go.mod': GO_MOD, 'main.go': main });
    repo.write({ 'dist/page': 'x', 'go.work': 'go 1.22\n\nuse (\n\t.\n\t../lib\n)\n' });
    repo.write({ '../lib/go.mod': GO_MOD.replace('/m', '/lib'), '../lib/a.go': 'package lib\n\nconst N = 1\n' });
    expect(check(repo, { 'main.go': `${main}var M = 2\n` })).toMatchObject(passed);
    expect(check(repo, { 'main.go': `${main}var M = missing\n` })).toMatchObject({
      status: 1,
      places: ['main.go:12 -'],
    });
  });

  test.each([
    [
      'go-vet',
      { 'go.mod': GO_MOD, 'a.go': 'package m\n' },
      { 'b.go': 'package m\n\nvar B = missing\n' },
      { 'a.go': 'package m\n\nvar A = 1\n' },
      'undefined: missing',
    ],
    [
      'go-vet',
      { 'go.mod': GO_MOD, 'a.go': 'package m\n' },
      { 'go.mod': `${GO_MOD}junk\n` },
      { 'a.go': 'package m\n\nvar A = 1\n' },
      'unknown directive',
    ],
    [
      'golangci-lint',
      { 'go.mod': GO_MOD, 'a.go': 'package m\n' },
      { 'b.go': 'package m\n\nvar B = missing\n' },
      { 'a.go': 'package m\n\nvar A = 1\n' },
      'undefined: missing',
    ],
    [
      'tsc',
      { 'tsconfig.json': `{ ${TS} } }`, 'a.ts': '' },
      { 'b.ts': 'let b = (;\n' },
      { 'a.ts': 'let a: number = "";\n' },
      'TS1109',
    ],
    [
      'tsc',
      { 'tsconfig.json': `{ ${TS} } }`, 'a.ts': '' },
      { 'tsconfig.json': '{ "extends": "./none.json" }' },
      { 'a.ts': 'let a;\n' },
      'none.json',
    ],
    [
      'tsc',
      { 'tsconfig.json': `{ ${TS} } }`, 'a.ts': '' },
      { 'a.ts': 'import { A } from "./gen";\n' },
      { 'a.ts': 'import { A } from "./gen";\nlet a: A = 1;\n' },
      'TS2307',
    ],
    ['mypy', { 'a.py': '' }, { 'b.py': 'def (\n' }, { 'a.py': 'A: int = ""\n' }, 'b.py'],
    [
      'gofmt',
      { 'a.go': 'package m\n' },
      { 'a.go': 'package m\n\nfunc (\n' },
      { 'a.go': 'package m\n\nfunc ((\n' },
      'expected',
    ],
  ])(
    '%s: breaking the build is a finding, and a build that was broken is no pass (%#)',
    (tool, start, breaking, later, words) => {
      const repo = project(tool, start);
      expect(check(repo, breaking)).toMatchObject({ status: 1, words: expect.stringContaining(words) });
      repo.commit(breaking);
      expect(check(repo, later)).toMatchObject({ status: 3, words: expect.stringContaining(words) });
    },
  );

  test('tsc sees generated types', () => {
    const source = 'import type { User } from "./gen/api";\nexport const a: User = { id: 1 };\n';
    const repo = project('tsc', { 'tsconfig.json': `{ ${TS} } }`, 'a.ts': source });
    repo.write({ 'gen/api.ts': 'export type User = { id: number };\n' });
    expect(check(repo, { 'b.ts': source })).toMatchObject(passed);
    expect(check(repo, { 'a.ts': source.replace('1', '""') })).toMatchObject({ status: 1, places: ['a.ts:2 TS2322'] });
  });

  test('tsc is not misled by the stale build of a project that is referred to, and leaves it alone', () => {
    const options = `${TS}, "composite": true, "outDir": "dist" }`;
    const repo = project('tsc', {
      'lib/tsconfig.json': `{ ${options} }`,
      'lib/index.ts': 'export const a = 1;\n',
      'app/tsconfig.json': `{ ${options}, "references": [{ "path": "../lib" }] }`,
      'app/index.ts': 'export {};\n',
    });
    repo.sh('tsc --build app');
    const built = repo.snapshot('lib/dist');
    const use = (name: string) => `import { ${name} } from "../lib";\nexport const n: number = ${name};\n`;
    expect(check(repo, { 'lib/index.ts': 'export const b = 1;\n', 'app/index.ts': use('b') })).toMatchObject(passed);
    expect(check(repo, { 'lib/index.ts': 'export const a = "";\n', 'app/index.ts': use('a') }).status).toBe(1);
    expect(repo.snapshot('lib/dist')).toEqual(built);
  });
});

test('Go misses an embedded file that was never added', () => {
  const repo = project('go-vet', { 'go.mod': GO_MOD, 'a.go': 'package m\n' });
  repo.write({ 'a.go': 'package m\n\nimport _ "embed"\n\n//go:embed web/page\nvar Page string\n', 'web/page': 'x' });
  repo.sh('git add a.go');
  expect(repo.ethos(['check', '--staged'])).toMatchObject({ status: 1, stdout: expect.stringContaining('web/page') });
});

test.each([
  ['ruff', 'a b.py', 'A = 1\n', 'import os\n'],
  ['ruff-format', 'a b.py', 'A = 1\n', 'A  = 1\n'],
  ['prettier', 'a b.js', 'a = 1;\n', 'a  = 1\n'],
  ['gofmt', 'a b.go', 'package m\n', 'package  m\n'],
  ['hadolint', 'ops/Dockerfile', 'FROM debian:12\n', 'RUN true\nFROM debian:12\n'],
])('%s gets a partly staged file on standard input, and needs no copy', (tool, file, good, bad) => {
  const repo = project(tool, {});
  const check = (staged: string, onDisk: string) => {
    repo.write({ [file]: staged }).sh('git add -A');
    const { status, stdout } = repo.write({ [file]: onDisk }).ethos(['check', '--staged', '--format', 'json']);
    return { status, files: [...new Set((JSON.parse(stdout) as Report).findings.map((finding) => finding.file))] };
  };
  expect(check(good, bad)).toEqual({ status: 0, files: [] });
  for (const onDisk of [good, bad]) expect(check(bad, onDisk)).toEqual({ status: 1, files: [file] });
  expect(repo.has(`${repo.home}/.cache/ethos`)).toBe(false);
});
