import fs from 'node:fs';
import { expect, test } from 'vitest';
import { cachedTree } from '../../src/git/cached-tree.ts';
import { repository } from '../support/sandbox.ts';

const cachedIn = (repo) => cachedTree(fs.readFileSync(repo.path('.git/index')));

test.each([
  ['version 2', 'git update-index --index-version 2'],
  ['version 4', 'git update-index --index-version 4'],
  ['later extensions', 'git config index.recordEndOfIndexEntries true; git update-index --untracked-cache'],
  ['SHA-256', 'rm -rf .git; git init -q --object-format=sha256; git add -A'],
])('reads the tree from an index with %s, and never a stale one', (_, setUp) => {
  const repo = repository({ 'a.txt': 'a\n', 'src/b.txt': 'b\n' });
  repo.sh(setUp);
  const tree = repo.sh('git write-tree').trim();
  expect(cachedIn(repo)).toBe(tree);
  for (const change of ['echo more >> src/b.txt; git add -u', 'git rm -qf a.txt', 'touch new; git add -N new']) {
    repo.sh(`git write-tree; ${change}`);
    expect(cachedIn(repo), change).toBeUndefined();
  }
});

test('takes no file or folder named TREE for the cache', () => {
  const repo = repository({ TREE: 'a\n', 'sub/TREE/b.txt': 'b\n', 'TREE1 0\n': '' });
  const tree = repo.sh('git write-tree').trim();
  expect([tree, undefined]).toContain(cachedIn(repo));
  repo.sh('rm .git/index; git add -A');
  expect(cachedIn(repo)).toBeUndefined();
});
