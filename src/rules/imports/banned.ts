import { isCode } from '../code/sources.ts';
import type { Rule } from '../rule.ts';
import { bannedImports, type Ban } from './bans.ts';

const withoutNodePrefix = (name: string): string => name.replace(/^node:/, '');

export const banned: Rule<{ modules: Ban[] }> = {
  id: 'imports.banned',
  applies: isCode,
  file(file, { modules }) {
    const separator = /\.py.?$/.test(file.path) ? '.' : '/';
    return bannedImports(file, modules, (name, ban) =>
      (withoutNodePrefix(name) + separator).startsWith(withoutNodePrefix(ban) + separator),
    );
  },
};
