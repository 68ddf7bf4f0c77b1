// The modes that chmod is given.
import type { Run } from './effects.ts';

export function chmodOperands({ args }: Run): { mode: string; files: string[] } {
  const [mode = '', ...files] = args.filter((arg) => !/^-[Rcfv]+$|^--(?!reference)/.test(arg));
  return { mode, files };
}

/** Which of `r` and `x` the owner may lose. */
export function ownerLoses(mode: string): string[] {
  if (/^(?:0o)?[0-7]{1,5}$/.test(mode)) {
    const bits = Number.parseInt(mode.replace('o', ''), 8);
    return [...(bits & 0o400 ? [] : ['r']), ...(bits & 0o100 ? [] : ['x'])];
  }
  return mode.split(',').flatMap((clause) => {
    const [, who, operator, granted = ''] = /^([ugoa]*)([-+=])([rwxXst]*)$/.exec(clause) ?? [];
    if (who === undefined) return ['r', 'x'];
    if (operator === '+' || /^[go]+$/.test(who)) return [];
    return ['r', 'x'].filter((right) => granted.toLowerCase().includes(right) === (operator === '-'));
  });
}

export const opensToAll = (mode: string): boolean => /^0*777$|^(?:a|ugo)[+=]rwx$/.test(mode);
