import type { Rule } from '../rule.ts';

interface Options {
  paths: string[];
}

/** File rules see only what git does not ignore, so a file that gets here is the proof. */
export const requiredIgnores: Rule<Options> = {
  id: 'filesystem.required_ignores',
  applies: (path, { paths }) => paths.some((entry) => `${path}/`.startsWith(entry.replace(/^\/?(.*?)\/?$/, '$1/'))),
  file: () => [{ message: 'git must ignore this path' }],
};
