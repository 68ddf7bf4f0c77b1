import { isCode } from '../code/sources.ts';
import type { Rule } from '../rule.ts';
import { bannedImports, type Ban } from './bans.ts';

const bare = (name: string): string => name.replace(/^node:/, '');

export const banned: Rule<{ modules: Ban[] }> = {
  id: 'imports.banned',
  applies: isCode,
  file(file, { modules }) {
    const separator = /\.py.?$/.test(file.path) ? '.' : '/';
    return bannedImports(file, modules, (name, ban) => (bare(name) + separator).startsWith(bare(ban) + separator));
  },
};
