import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { primary } from '../support/primary.ts';
import { ETHOS, governed, repository, scratchDirectory, type Sandbox } from '../support/sandbox.ts';

/** Leaves only git, node and the system's programs on PATH, so that the developer's agents and linters are not found. */
function onBareMachine(repo: Sandbox, ...programs: string[]) {
  const bin = scratchDirectory();
  fs.symlinkSync(process.execPath, path.join(bin, 'node'));
  fs.symlinkSync(repo.sh('command -v git').trim(), path.join(bin, 'git'));
  for (const name of programs) repo.write({ [path.join(bin, name)]: '#!/bin/sh\n' }, 0o755);
  repo.env.PATH = `${bin}:/usr/bin:/bin`;
  return bin;
}

const untracked = (repo: Sandbox) => repo.sh('git ls-files --others --exclude-standard').trim().split('\n');
const nextCommand = (output: string) => output.trim().split('\n').at(-1)?.trim() ?? '';

test('init --lean writes what is in use, and a teammate with other agents generates the same', () => {
  const repo = repository({
    'app.py': 'print(1)\n',
    'pyproject.toml': '# No pylint here.\n[dependency-groups]\ndev = ["ruff", "vulture-extras"]\n[tool.mypy]\n',
    Makefile: 'lint:\n\tpyright\n',
  });
  const bin = onBareMachine(repo, 'ruff', 'mypy', 'pylint', 'vulture', 'yamllint');
  repo.write({ [`${repo.home}/.claude.json`]: '{}' });
  const { stdout } = repo.ethos(['init', '--lean']);
  const written = ['.code-ethos/generated.lock', 'AGENTS.md', 'CLAUDE.md', 'repo_config.yaml', 'repo_ethos.yml'];
  expect(untracked(repo)).toEqual(written);
  const config: unknown = parse(repo.read('repo_config.yaml'));
  expect(config).toHaveProperty('generate', { lean: true, agents: ['claude'] });
  expect(config).toHaveProperty('tools', { ruff: 'warn', mypy: { mode: 'block', stages: ['push'] } });
  expect(stdout).toMatch(/left off: pyright\.[^]*Now enforced:[^]*commit runs ruff[^]*push runs mypy[^]*Claude Code/);
  expect(repo.read('AGENTS.md').length).toBeLessThan(3000);
  expect(repo.read('AGENTS.md')).not.toMatch(/tags:|hook_bypass|\.agents|Codex|its reason/);
  expect(repo.read('CLAUDE.md').match(/^@.*/gm)).toEqual(['@AGENTS.md']);
  expect(repo.sh(nextCommand(stdout))).toContain('claude');

  const teammate = { env: { HOME: scratchDirectory(), CODEX_HOME: scratchDirectory() } };
  fs.symlinkSync(ETHOS, path.join(bin, 'ethos'));
  expect(repo.ethos(['generate', '--check'], teammate).status).toBe(0);
  expect(repo.ethos(['install-hooks'], teammate).status).toBe(0);
  const again = repo.ethos(['init', '--lean', '--repo', repo.root], { ...teammate, cwd: '..' });
  expect(nextCommand(again.stdout)).toBe(`ethos doctor --repo ${repo.root}`);
  expect(untracked(repo)).toEqual(written);
});

test("a team's limits are spelt out once in its own files, and settings and the pack come on request", () => {
  const repo = repository({
    'AGENTS.md': '# Mine\n',
    'CLAUDE.md': 'Ours\n',
    'app.py': '',
    'repo_ethos.yml': `repo: { commands: { test: make test } }
principles:
  additional:
    - id: one-manager
      order: 100
      title: One manager
      body: Use pnpm.
      rules: [{ id: no-yarn, command: yarn, message: Run pnpm. }]
`,
    'repo_config.yaml': `generate: { lean: true }
imports: { layers: { boundaries: [{ from: [web], deny: [db], reason: Use the API. }] } }
filesystem: { protected_path: { paths: [migrations/] } }
checks: { unit: { run: [make, unit], stages: [push] } }
tooling: { ruff: { enabled: true } }
review: { enabled: true }
`,
  });
  expect(repo.ethos(['generate']).status).toBe(0);
  const generated = ['.code-ethos/gemini/prompt-pack.json', '.code-ethos/generated.lock', 'GEMINI.md', 'ruff.toml'];
  expect(untracked(repo)).toEqual(generated);
  const agents = repo.read('AGENTS.md');
  expect(agents).toContain('Code in `web` must not import from `db`: Use the API.');
  expect(agents).toMatch(/Running `yarn`\. Run pnpm[^]*change `migrations\/`[^]*`make unit` runs[^]*`make test`/);
  expect(agents).not.toMatch(/no-yarn|imports\.layers|protected_path|checks\.unit/);
  for (const file of ['CLAUDE.md', 'GEMINI.md']) {
    const loaded = (agents + repo.read(file)).match(/^- .*/gm) ?? [];
    expect(loaded).toEqual([...new Set(loaded)]);
  }
});

test('init --lean slims a full set-up, and the result can be committed', () => {
  const repo = governed();
  expect(repo.ethos(['init', '--lean']).stdout).toMatch(/Removed \d+ files/);
  const gone = ['ETHOS.md', '.agents', '.agent-context', '.claude/ethos', '.code-ethos/gemini'];
  expect(gone.filter((file) => repo.has(file))).toEqual([]);
  expect(repo.commit().status).toBe(0);
});

test.each([true, false])('with lean %s, a plain generate adds no block beside merged text', (lean) => {
  const repo = repository({
    'coding_ethos.yml': primary('a'),
    'repo_config.yaml': `generate: { lean: ${lean} }\n`,
    'AGENTS.md': '# Mine\n',
  });
  repo.write({ agent: '#!/bin/sh\ncat existing.md generated.md > merged.md\n' }, 0o755);
  repo.ethos(['generate', '--merge-strategy', 'llm', '--merge-bin', './agent']);
  const merged = repo.read('AGENTS.md');
  repo.write({ 'coding_ethos.yml': primary('a', 'b') });
  expect(repo.ethos(['generate'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--merge-strategy llm'),
  });
  expect(repo.read('AGENTS.md')).toBe(merged);
  repo.write({ 'AGENTS.md': '# Mine\n' });
  expect(repo.ethos(['generate', '--merge-strategy', 'inject']).status).toBe(0);
  expect(repo.read('AGENTS.md')).toMatch(/coding-ethos:begin[^]*Do b\./);
});
