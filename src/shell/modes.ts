// The modes that chmod is given.
import type { Run } from './effects.ts';

/** Any other word that starts with a dash is a mode, such as `-x`. `--reference=FILE` stands in for one. */
const CHMOD_OPTION = /^-[Rcfv]+$|^--(?!reference)/;
/** `644`, or `0o644` in code. */
const OCTAL_MODE = /^(?:0o)?[0-7]{1,5}$/;
/** `u+x` or `go=r` */
const SYMBOLIC_CLAUSE = /^([ugoa]*)([-+=])([rwxXst]*)$/;
const OWNER_BITS = { r: 0o400, x: 0o100 };
const RIGHTS = ['r', 'x'] as const;

export function chmodOperands({ args }: Run): { mode: string; files: string[] } {
  const [mode = '', ...files] = args.filter((arg) => !CHMOD_OPTION.test(arg));
  return { mode, files };
}

/** Which of `r` and `x` the owner may lose. */
export function ownerLoses(mode: string): string[] {
  if (OCTAL_MODE.test(mode)) {
    const bits = Number.parseInt(mode.replace('o', ''), 8);
    return RIGHTS.filter((right) => (bits & OWNER_BITS[right]) === 0);
  }
  return mode.split(',').flatMap((clause) => {
    const [, who, operator, named = ''] = SYMBOLIC_CLAUSE.exec(clause) ?? [];
    if (who === undefined) return RIGHTS;
    if (operator === '+' || /^[go]+$/.test(who)) return [];
    const isNamed = (right: string): boolean => named.toLowerCase().includes(right);
    return RIGHTS.filter((right) => (operator === '-' ? isNamed(right) : !isNamed(right)));
  });
}

export const opensToAll = (mode: string): boolean => /^0*777$|^(?:a|ugo)[+=]rwx$/.test(mode);
