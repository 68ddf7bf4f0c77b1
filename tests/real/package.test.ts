// The product as a user gets it: packed, or straight from git.
import { expect, test } from 'vitest';
import { freshPrivateKey, OUTER_ENV, PROJECT, repository, Sandbox } from '../support/sandbox.ts';
import { pipBin } from './tools.ts';

/** The working tree, committed in a repository of its own. */
function freshClone() {
  const clone = new Sandbox('ethos');
  const list = 'git -c safe.directory="*" ls-files -z --cached --others --exclude-standard';
  clone.sh(`(cd "$FROM" && ${list} | tar --null --ignore-failed-read -T - -cf -) | tar -xf -`, {
    env: { FROM: PROJECT },
  });
  clone.sh('git init -q && git add -A && git commit -qm Snapshot');
  return clone;
}

const npmEnv = {
  env: Object.fromEntries(Object.entries(OUTER_ENV).filter(([name]) => !/^(?:npm_|GIT_|INIT_CWD)/.test(name))),
};

/** Each example of the manual prints its comments, and a typed program compiles against the declarations. */
function expectLibraryExamples(clone: Sandbox, repo: Sandbox) {
  const examples = [...clone.read('docs/library.md').matchAll(/```js\n([^]*?)```/g)].map((match) => match[1]);
  expect(examples.length).toBeGreaterThan(2);
  for (const example of examples) {
    clone.write({ '../app/example.mjs': example });
    const printed = example.match(/(?<=^\/\/ ).*\n/gm).join('');
    expect(repo.run(process.execPath, [clone.path('../app/example.mjs')]).all).toBe(printed);
  }
  const typed = `import { loadPolicy, type Report } from 'ethos';
    export const report: Promise<Report> = loadPolicy().then((policy) => policy.check({ all: true }));
    // @ts-expect-error: there is no such option
    void loadPolicy({ folder: '.' });`;
  clone.write({ '../app/a.mts': typed, '../app/b.cts': typed });
  const flags = '--strict --noEmit --module node16 --target es2022 a.mts b.cts';
  expect(clone.run('sh', ['-c', `cd ../app && ../ethos/node_modules/.bin/tsc ${flags}`]).all).toBe('');
  expect(clone.sh(`cd ../app && node -p "Object.keys(require('ethos')).sort().join()"`)).toBe(
    'EthosError,generate,loadPolicy\n',
  );
}

test('a fresh clone sets itself up, and its packed hooks outlive the package', () => {
  const clone = freshClone();
  const first = repository();
  expect(clone.run('npm', ['start', '--', 'init', '--repo', first.root], npmEnv).stdout).toContain(
    'Installed git hooks',
  );

  clone.sh('npm pack && npm install --prefix ../app ./ethos-*.tgz', npmEnv);
  const repo = repository({ 'app.py': 'print(1)\n' });
  expect(repo.run(clone.path('../app/node_modules/.bin/ethos'), ['init']).status).toBe(0);
  expectLibraryExamples(clone, repo);
  clone.sh('rm -rf ../app dist node_modules');
  expect(repo.commit()).toMatchObject({ status: 0, all: '' });
  expect(repo.commit({ id: freshPrivateKey() }).all).toContain('secrets-stay-out');
});

test('it installs from a git URL', () => {
  const clone = freshClone();
  clone.sh('git init -q ../app && npm install --prefix ../app "git+file://$PWD"', npmEnv);
  expect(clone.has('../app/.git/hooks/pre-commit')).toBe(false);
  expect(repository().run(clone.path('../app/node_modules/.bin/ethos'), ['init']).status).toBe(0);
});

test('the pre-commit framework installs it as a hook', () => {
  const clone = freshClone();
  const hooks = ['ethos', 'ethos-commit-msg', 'ethos-all'].map((id) => ({ id, language_version: 'system' }));
  const config = { repos: [{ repo: clone.root, rev: clone.sh('git rev-parse HEAD').trim(), hooks }] };
  const repo = repository({
    '.pre-commit-config.yaml': JSON.stringify(config),
    'repo_config.yaml': 'commit:\n  attribution: block\n',
    'old.json': '{',
  });
  repo.env.PRE_COMMIT_HOME = `${repo.home}/pre-commit`;
  repo.sh('"$TOOL" install -t pre-commit -t commit-msg --install-hooks', {
    env: { ...npmEnv.env, TOOL: pipBin('pre-commit') },
  });
  expect(repo.commit({ 'a.json': '{}' })).toMatchObject({ status: 0 });
  expect(repo.git(['commit', '--allow-empty', '-m', 'Generated with Claude']).all).toContain('commit.attribution');
  expect(repo.run(pipBin('pre-commit'), ['run', '--hook-stage', 'manual']).all).toContain('old.json');
  expect(repo.commit({ id: freshPrivateKey() })).toMatchObject({ status: 1, all: expect.stringContaining('id:1:1') });
});
