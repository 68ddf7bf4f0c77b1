// The tests of `find` that look at a file's size, age and permissions.
import type { Stats } from 'node:fs';
import type { Truth } from '../conditions.ts';

const BYTES: Record<string, number> = { '': 512, b: 512, c: 1, w: 2, k: 2 ** 10, M: 2 ** 20, G: 2 ** 30 };
const TIMES = { a: 'atimeMs', c: 'ctimeMs', m: 'mtimeMs' } as const;

/** `+n` means more than n, and `-n` less. */
function compare(actual: number, value: string): Truth {
  const wanted = Math.abs(parseInt(value));
  if (Number.isNaN(actual + wanted)) return undefined;
  return value.startsWith('+') ? actual > wanted : value.startsWith('-') ? actual < wanted : actual === wanted;
}

function hasMode(mode: number, value: string): Truth {
  const [, kind, digits] = /^([-/]?)([0-7]+)$/.exec(value) ?? [];
  if (!digits) return undefined;
  const bits = parseInt(digits, 8);
  return kind === '/' ? (mode & bits) !== 0 : (mode & (kind ? bits : 0o7777)) === bits;
}

export function testStat(primary: string, value: string, stat: Stats): Truth {
  if (primary === '-size') return compare(Math.ceil(stat.size / (BYTES[value.replace(/^[-+]?\d+/, '')] ?? NaN)), value);
  if (primary === '-perm') return hasMode(stat.mode, value);
  if (primary === '-links') return compare(stat.nlink, value);
  if (primary === '-xtype') return stat.isSymbolicLink() ? undefined : value.includes(stat.isDirectory() ? 'd' : 'f');
  if (!/^-[acm](?:time|min)$/.test(primary)) return undefined;
  const minutes = (Date.now() - stat[TIMES[primary.charAt(1) as keyof typeof TIMES]]) / 60_000;
  return compare(Math.floor(primary.endsWith('min') ? minutes : minutes / 1440), value);
}
