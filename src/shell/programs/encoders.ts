// Programs that encode and decode text.
import type { Outcome } from '../effects.ts';
import type { Process, Program } from '../process.ts';
import { filter } from './filters.ts';

const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

function fromBase32(text: string): string {
  const bits = [...text.replace(/[^A-Z2-7]/g, '')].map((digit) => BASE32.indexOf(digit).toString(2).padStart(5, '0'));
  return Buffer.from((bits.join('').match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2))).toString();
}

function recode(text: string, encoding: 'base64' | 'hex', decodes: boolean): string {
  return decodes
    ? Buffer.from(text.replace(/\s/g, ''), encoding).toString()
    : `${Buffer.from(text).toString(encoding)}\n`;
}

const base: Program = (process) => {
  const options = process.options('D|d|decode w|wrap= base16 base32 base64 base64url');
  const { program } = process.run;
  return filter(process, options.operands, (text) => {
    if (program === 'base32' || options.has('base32')) return options.has('decode') ? fromBase32(text) : undefined;
    return recode(text, options.has('base16') ? 'hex' : 'base64', options.has('decode'));
  });
};

/** What a filter prints goes to `file`, if there is one. */
function into(process: Process, file: string | undefined, outcome: Outcome): Outcome {
  if (file === undefined || file === '-') return outcome;
  process.write(file, outcome.out?.());
  return {};
}

const openssl: Program = (process) => {
  const { args } = process;
  const after = (option: string): string[] => args.filter((_, at) => args[at - 1] === option);
  const isBase64 =
    /^(?:base64|enc)$/.test(args[0] ?? '') && args.every((arg) => !/^-(?!(?:d|e|a|A|base64|in|out)$)/.test(arg));
  const outcome = filter(process, after('-in'), (text) =>
    isBase64 ? recode(text, 'base64', args.includes('-d')) : undefined,
  );
  return into(process, after('-out')[0], outcome);
};

const xxd: Program = (process) => {
  const options = process.options('c= g= l=');
  const [from = '-', to] = options.operands;
  return into(
    process,
    to,
    filter(process, [from], (text) => (options.has('p') ? recode(text, 'hex', options.has('r')) : undefined)),
  );
};

const dd: Program = (process) => {
  const operand = (name: string): string | undefined =>
    process.args.findLast((arg) => arg.startsWith(name))?.slice(name.length);
  const isPlain = process.args.every((arg) => /^(?:if|of|bs|status)=/.test(arg));
  return into(
    process,
    operand('of='),
    filter(process, [operand('if=') ?? '-'], (text) => (isPlain ? text : undefined)),
  );
};

const iconv: Program = (process) => {
  const options = process.options('f|from-code= t|to-code= o|output=');
  return into(
    process,
    options.value('output'),
    filter(process, options.operands, () => undefined),
  );
};

export const ENCODERS: Record<string, Program> = { base64: base, base32: base, basenc: base, openssl, xxd, dd, iconv };
