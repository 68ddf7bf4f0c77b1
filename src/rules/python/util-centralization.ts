import { isUnder } from '../../system/text.ts';
import { isPythonOutsideTests } from '../code/sources.ts';
import { bannedImports, type Ban } from '../imports/bans.ts';
import type { Rule } from '../rule.ts';

export const utilCentralization: Rule<{ banned_modules: Ban[] }> = {
  id: 'python.util_centralization',
  applies: isPythonOutsideTests,
  file: (file, { banned_modules }) =>
    // A ban on `os` leaves `os.path` alone, but one on `os.path` covers what is below it.
    bannedImports(file, banned_modules, (name, ban) => (ban.includes('.') ? isUnder(name, ban) : name === ban)),
};
