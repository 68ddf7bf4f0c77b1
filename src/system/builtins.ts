// Node's slower modules, loaded on first use. Importing them at start-up would cost every hook call several milliseconds.
import type * as ChildProcess from 'node:child_process';
import type * as Crypto from 'node:crypto';

export const childProcess = (): typeof ChildProcess => process.getBuiltinModule('node:child_process');
export const crypto = (): typeof Crypto => process.getBuiltinModule('node:crypto');

export function sha256(content: string | Uint8Array): string {
  return crypto().createHash('sha256').update(content).digest('hex');
}

/** Blind to white space, which checkouts and formatters change without anyone having edited the file. */
export function digestOf(text: string): string {
  return sha256(text.replace(/[ \t\r\n]/g, '')).slice(0, 16);
}
