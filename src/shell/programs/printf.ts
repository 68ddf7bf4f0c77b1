// The output of `printf`.
import { isKnown, UNKNOWN } from '../../model/unknown.ts';
import { shellQuote } from '../../system/text.ts';
import { withoutLeading } from '../arguments.ts';
import { unescaped } from '../text.ts';

/** `%-8.3s`, `%*d` or `%(%F)T` */
const DIRECTIVE = /%([-+ #0]*)(\*|\d*)(?:\.(\d+))?(?:\([^)]*\))?([a-zA-Z%])/g;
const MAX_OUTPUT_LENGTH = 1 << 23;
const MAX_WIDTH = 1000;

const inBase = (base: number) => (arg: string) =>
  /^(?:-?[1-9]\d*|0?)$/.test(arg) ? Number(arg).toString(base) : UNKNOWN;

const CONVERSIONS: Record<string, (arg: string) => string> = {
  s: (arg) => arg,
  b: unescaped,
  q: shellQuote,
  c: (arg) => arg.charAt(0),
  d: inBase(10),
  i: inBase(10),
  o: inBase(8),
  x: inBase(16),
};

export function printfOutput(given: string[]): string {
  const [format = '', ...args] = withoutLeading('--', given);
  if (format.length * args.length > MAX_OUTPUT_LENGTH) return UNKNOWN;
  let used = 0;
  const nextArgument = (): string | undefined => {
    used += 1;
    return args[used - 1];
  };
  const convert = (
    _: string,
    flags: string,
    widthText: string,
    precision: string | undefined,
    letter: string,
  ): string => {
    if (letter === '%') return '%';
    const width = Number(widthText === '*' ? nextArgument() : widthText);
    const arg = nextArgument() ?? '';
    if (Number.isNaN(width) || width >= MAX_WIDTH) return UNKNOWN;
    const whole = CONVERSIONS[letter]?.(arg) ?? UNKNOWN;
    const text = precision && isKnown(arg) ? whole.slice(0, Number(precision)) : whole;
    return flags.includes('-') ? text.padEnd(width) : text.padStart(width, flags.includes('0') ? '0' : ' ');
  };
  // The format is used again while arguments remain.
  let output = '';
  do output += unescaped(format).replace(DIRECTIVE, convert);
  while (used > 0 && used < args.length);
  return output;
}
