import { describe, expect, test } from 'vitest';
import { KNOWN_AGENTS } from '../../src/providers/known-agents.ts';
import { loadSources } from '../../src/source/load.ts';
import { Sandbox } from '../support/sandbox.ts';

const PRIMARY = `version: 2
principles:
  - { id: b, order: 2, title: Café, body: Second. }
  - { id: a, order: "1", title: First, body: "One.\\nTwo.", tags: testing }
`;

const load = (files: Record<string, string | Buffer>, env = {}) =>
  loadSources(new Sandbox().write(files).root, KNOWN_AGENTS, { env });

function problemsOf(files: Record<string, string | Buffer>) {
  try {
    load(files);
  } catch (error) {
    return error.problems.map(
      ({ file, line, column, message, fix }) => `${file}:${line}:${column} ${message} | ${fix}`,
    );
  }
  throw new Error('the sources loaded');
}

describe('the ethos', () => {
  test('is the shipped one when the repository has none', () => {
    expect(load({}).ethos.principles[0].id).toBe('checks-always-run');
  });

  test('is sorted, and its optional fields are derived', () => {
    const [first] = load({ 'code_ethos.yaml': PRIMARY }).ethos.principles;
    expect(first).toMatchObject({ id: 'a', summary: 'One.', directive: 'One.', tags: ['testing'] });
  });

  test('takes overrides and additions from the overlay', () => {
    const { principles } = load({
      'coding_ethos.yml': PRIMARY,
      'repo_ethos.yml':
        'principles:\n  overrides:\n    b: { directive: Ours., append: More. }\n  additional:\n    - { id: c, order: 0, title: C, body: Zero. }\n',
    }).ethos;
    expect(principles.map(({ id }) => id)).toEqual(['c', 'a', 'b']);
    expect(principles[2].directive).toBe('Ours.');
    expect(principles[2].sections.at(-1)).toMatchObject({ id: 'repo-addendum', body: 'More.' });
  });

  test.each([
    ['a BOM', Buffer.from(`\uFEFF${PRIMARY}`)],
    ['UTF-16', Buffer.from(`\uFEFF${PRIMARY}`, 'utf16le')],
    ['CRLF', PRIMARY.replaceAll('\n', '\r\n')],
  ])('reads the same with %s', (_, content) => {
    expect(load({ 'coding_ethos.yml': content }).ethos).toEqual(load({ 'coding_ethos.yml': PRIMARY }).ethos);
  });

  test('names a legacy code page and its line', () => {
    expect(problemsOf({ 'coding_ethos.yml': Buffer.from(PRIMARY, 'latin1') })[0]).toMatch(/yml:3:.*legacy code page/);
  });

  test('reports the errors of all files together, each with its place', () => {
    const problems = problemsOf({
      'coding_ethos.yml': `${PRIMARY}  - { id: ../x, order: 2, title: X, body: X, related: [aa] }\n`,
      'repo_config.yaml': 'style:\n  line_length: wide\n',
    });
    expect(problems).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/^coding_ethos.yml:5:11 .*file name/),
        expect.stringMatching(/^coding_ethos.yml:5:\d+ .*order/),
        expect.stringMatching(/^repo_config.yaml:2:16 .*whole number/),
      ]),
    );
  });
});

describe('the config', () => {
  test('keeps an unquoted 3.10, and reads yes, no, anchors and a bare string', () => {
    const { settings } = load({
      'repo_config.yaml':
        'style: { python_version: 3.10 }\npython: { source_paths: lib }\ntooling:\n  mypy: &off { enabled: no }\n  ruff: { <<: *off }\n',
    }).config;
    expect(settings.style.python_version).toBe('3.10');
    expect(settings.python.source_paths).toEqual(['lib']);
    expect(settings.tooling.ruff.enabled).toBe(false);
  });

  test('warns of a misspelt key with the nearest right one', () => {
    const [warning] = load({ 'repo_config.yaml': 'style:\n  line_lenght: 100\n' }).warnings;
    expect(warning).toMatchObject({ line: 2, fix: 'Did you mean "style.line_length"?' });
  });

  test("ignores an application's own config.yaml", () => {
    expect(load({ 'config.yaml': 'profile: production\nversion: 7\n' }).config.settings.profile).toBe('standard');
  });

  test('ranks the environment over the repository, and the repository over its profile', () => {
    const files = { 'repo_config.yaml': 'profile: strict\ngate: { scope: introduced }\n' };
    expect(load(files).config.settings).toMatchObject({ profile: 'strict', gate: { scope: 'introduced' } });
    expect(load(files, { ETHOS_PROFILE: 'standard' }).config.settings.profile).toBe('standard');
  });
});
