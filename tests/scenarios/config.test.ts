import fs from 'node:fs';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { governed, PROJECT, repository } from '../support/sandbox.ts';

test('ethos config names the file and line that set each value', () => {
  const repo = repository({ 'repo_config.yaml': 'profile: strict\nstyle:\n  line_length: 100\n' });
  expect(repo.ethos(['config', 'style']).stdout).toBe(
    'style.python_version: "3.13"  # ethos:config.yaml\nstyle.line_length: 100  # repo_config.yaml:3\n',
  );
  expect(JSON.parse(repo.ethos(['config', 'gate.scope', '--format', 'json']).stdout).settings).toEqual([
    { key: 'gate.scope', value: 'whole', file: 'ethos:policy/profiles/strict.yaml' },
  ]);
  expect(repo.ethos(['config', 'stlye'])).toMatchObject({ status: 2, stderr: expect.stringContaining('"style"?') });
});

test('a policy of a newer coding-ethos is tolerated, and named', () => {
  const { status, stderr } = repository({
    'repo_config.yaml': 'python:\n  quantum_imports: { enabled: true }\n',
  }).ethos(['config']);
  expect(stderr).toContain('not enforced: python.quantum_imports');
  expect(status).toBe(0);
});

test('the starter files point to schemas that accept them and refuse a wrong value', () => {
  const repo = governed();
  const accepts = (file: string, data: unknown) => {
    const schema = /\$schema=(\S+)/.exec(repo.read(file))?.[1];
    return new Ajv({ strict: false }).validate(JSON.parse(repo.read(schema)), data);
  };
  for (const file of ['repo_config.yaml', 'repo_ethos.yml']) expect(accepts(file, parse(repo.read(file)))).toBe(true);
  expect(accepts('repo_config.yaml', parse(fs.readFileSync(`${PROJECT}/config.yaml`, 'utf8')))).toBe(true);
  expect(accepts('repo_config.yaml', { profile: 'lax' })).toBe(false);
});

test.each([
  [
    'git:\n  stash_blocked: block\ngit:\n  protected_branches: [main]\n',
    /repo_config.yaml:3.*"git" is given again.*line 1/,
  ],
  ['hooks:\n  enabled_groups: [synatx]\n', /repo_config.yaml:2.*no group "synatx"[^]*"syntax"\?/],
])('a slip that would drop a setting gets a warning: %j', (config, warning) => {
  expect(repository({ 'repo_config.yaml': config }).ethos(['config'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(warning),
  });
});
