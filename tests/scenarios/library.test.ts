import { expect, test } from 'vitest';
import { PROJECT, repository } from '../support/sandbox.ts';

test('an empty list of paths checks nothing, and cancels no other choice', () => {
  const repo = repository({ 'a.json': '{' });
  const script = `require(process.argv[1]).loadPolicy().then(async (policy) => {
    for (const all of [false, true]) console.log((await policy.check({ paths: [], all })).status);
  })`;
  expect(repo.run(process.execPath, ['-e', script, `${PROJECT}/dist/index.cjs`]).all).toBe('pass\nfail\n');
});
