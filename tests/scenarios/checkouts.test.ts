// Worktrees, sparse checkouts, old branches and named configs behave as the main checkout does.
import { describe, expect, test } from 'vitest';
import { governed, repository, type Sandbox } from '../support/sandbox.ts';

const STATE = '.git/coding-ethos-hooks';
const NO_SPACES = 'format: { trailing_whitespace: block }\n';
const SAVE = 'git add -A && git -c core.hooksPath=/dev/null commit -qm Save';
const TREE = { cwd: '../tree' };
const CLONE = { cwd: '../clone' };

function refusesSpaces(repo: Sandbox, cwd = '.') {
  repo.sh('echo "spaces  " >> notes.txt && git add notes.txt', { cwd });
  const { status, all } = repo.git(['commit', '-qm', 'Add spaces'], { cwd });
  if (status !== 0) expect(all).toContain('format.trailing_whitespace');
  return status !== 0;
}

function withNamedConfig() {
  const repo = governed().write({ 'policy/ethos.yaml': NO_SPACES });
  repo.sh('rm repo_config.yaml');
  repo.ethos(['generate', '--repo-config', 'policy/ethos.yaml']);
  return repo;
}

describe('a config that was named with a flag', () => {
  test('applies in a later worktree, but not on a branch from before it', () => {
    const repo = withNamedConfig();
    repo.sh(`${SAVE}; git worktree add -q ../tree; git worktree add -q ../old HEAD~2`);
    expect([refusesSpaces(repo, '../tree'), refusesSpaces(repo, '../old')]).toEqual([true, false]);
  });

  test('applies in a worktree although git does not track it', () => {
    const repo = withNamedConfig();
    repo.sh(`echo policy >> .git/info/exclude; ${SAVE}; git worktree add -q ../tree`);
    expect(refusesSpaces(repo, '../tree')).toBe(true);
  });

  test('outlives its record or the bundle, and is taken over from the bundle of release 0.1', () => {
    const repo = withNamedConfig();
    repo.sh(SAVE);
    const released = `rm -r inputs; echo '{"version":1,"inputs":{"repoConfig":"policy/ethos.yaml"}}' > bundles/main.json`;
    for (const damage of ['rm -r bundles', released, 'echo null > bundles/main.json', ': > inputs/main.json']) {
      repo.sh(damage, { cwd: STATE });
      expect(refusesSpaces(repo), damage).toBe(true);
    }
  });

  test('is read from the index outside a sparse checkout, also after it changes there', () => {
    const repo = withNamedConfig();
    repo.sh(`${SAVE}; git switch -qc lax; echo '{}' > policy/ethos.yaml; ${SAVE}; git switch -q main`);
    repo.sh('git sparse-checkout set web');
    expect(repo.ethos(['generate', '--check', '--repo-config', 'policy/ethos.yaml']).status).toBe(0);
    expect(refusesSpaces(repo)).toBe(true);
    repo.sh('git reset -q --hard lax');
    expect(refusesSpaces(repo)).toBe(false);
  });
});

describe.each([
  ['a cone', 'git sparse-checkout set web'],
  ['a sparse index', 'git sparse-checkout set --sparse-index web'],
  ['patterns that leave out the sources', 'git sparse-checkout set --no-cone /web/ /notes.txt'],
])('a sparse clone with %s', (_, narrow) => {
  const scoped = (body: string) =>
    `principles:\n  additional:\n    - { id: stable, order: 100, title: Stable, paths: [api/], body: ${body} }\n`;

  function sparseClone() {
    const repo = governed({
      'web/page.txt': 'page\n',
      'api/AGENTS.md': 'Notes by the team.\n',
      '.gemini/settings.json': '{"mcpServers":{"db":{"command":"db"}}}\n',
      '.code-ethos/templates/prompts/shell_review.liquid': 'Ours. {code_content}\n',
      'repo_ethos.yml': scoped('Keep it stable.'),
      'repo_config.yaml': NO_SPACES,
    });
    repo.sh(`git clone -q . ../clone; cd ../clone; ${narrow}`);
    return repo;
  }

  test('has the same policy and no drift, and changes nothing', () => {
    const repo = sparseClone();
    for (const command of ['install-hooks', 'generate --check', 'generate', 'init', 'check --all'])
      expect(repo.ethos(command.split(' '), CLONE), command).toMatchObject({ status: 0 });
    expect(repo.sh('git status --short', CLONE)).toBe('');
    expect(repo.read('../clone/.gemini/settings.json')).toBe(repo.read('.gemini/settings.json'));
    expect(repo.has('../clone/api')).toBe(false);
    expect(refusesSpaces(repo, '../clone')).toBe(true);
  });

  test('generates and uninstalls what a full checkout does', () => {
    const repo = sparseClone();
    const treeAfter = (command: string, cwd: string) => {
      expect(repo.ethos([command], { cwd }).status).toBe(0);
      return repo.sh('git add --sparse -A && git ls-files --stage', { cwd });
    };
    repo.write({ 'repo_ethos.yml': scoped('Never break it.'), '../clone/repo_ethos.yml': scoped('Never break it.') });
    expect(treeAfter('generate', '../clone')).toBe(treeAfter('generate', '.'));
    repo.sh(`rm ${STATE}/install.json`);
    expect(treeAfter('uninstall', '../clone')).toBe(treeAfter('uninstall', '.'));
  });
});

describe('uninstall', () => {
  test('in a worktree changes no tracked file of another, which can still get its own bytes back', () => {
    const repo = governed({ '.codex/config.toml': '[features]\nhooks = false\n' });
    repo.sh('git worktree add -q ../tree');
    expect(repo.ethos(['uninstall'], TREE).stdout).toContain(`${repo.root} keeps its generated files`);
    expect(repo.sh('git status --short --ignored')).toBe('');
    repo.ethos(['uninstall']);
    expect([repo.read('.codex/config.toml'), repo.has(STATE)]).toEqual(['[features]\nhooks = false\n', false]);
  });

  test("--hooks-only leaves a teammate's clone as it was cloned", () => {
    const repo = governed({ 'lefthook.yml': 'colors: false\n', '.gemini/settings.json': '{ "theme": "dark" }\n' });
    repo.sh('git clone -q . ../clone');
    const state = () => ['.', '.git/hooks', '.git/info'].map((folder) => repo.snapshot(`../clone/${folder}`));
    const before = state();
    repo.ethos(['install-hooks'], CLONE);
    expect(repo.ethos(['uninstall', '--hooks-only'], CLONE).stdout).toContain('No tracked file was changed');
    expect([state(), repo.has(`../clone/${STATE}`)]).toEqual([before, false]);
  });

  test('--hooks-only forgets no named config', () => {
    const repo = withNamedConfig();
    repo.sh(SAVE);
    repo.ethos(['uninstall', '--hooks-only']);
    expect(refusesSpaces(repo)).toBe(false);
    repo.ethos(['install-hooks']);
    expect(refusesSpaces(repo)).toBe(true);
  });

  test.each([
    ['bare CR', Buffer.from('# Guide\r\rShort.\r')],
    ['mixed line ends', Buffer.from('a\r\nb\r\nc\n\r')],
    ['UTF-16 with no final line end', Buffer.from('\uFEFF# Guide\r\nShort.', 'utf16le')],
    ['only a byte order mark', Buffer.from('\uFEFF')],
  ])('gives back a guide with %s', (_, bytes) => {
    const repo = repository({ 'AGENTS.md': bytes, 'CLAUDE.md': bytes });
    const before = repo.snapshot();
    for (const command of ['generate', 'uninstall']) expect(repo.ethos([command]).status).toBe(0);
    expect(repo.snapshot()).toEqual(before);
  });
});

test.each([{}, { '.gemini/settings.json': '{}\n', 'lefthook.yml': 'colors: false\n' }])(
  'install-hooks on a branch from before ethos does not block the switch back: %j',
  (files) => {
    const repo = governed(files);
    repo.sh('git switch -qc old HEAD~');
    expect(repo.ethos(['install-hooks']).stdout).toMatch(/Codex is NOT guarded on this branch.* main/);
    expect(repo.git(['switch', '-q', 'main'])).toMatchObject({ status: 0 });
  },
);
