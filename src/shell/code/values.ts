// The values of a short program, and the operators and library calls that only build one.
import path from 'node:path';
import { DOWNLOADED, isKnown, UNKNOWN } from '../../model/unknown.ts';
import type { Process } from '../process.ts';
import { wordsIn } from '../programs/feeders.ts';

export type Value = string | Value[];

/** A function or an object, which is not an argument of a command. */
export const NO_VALUE: Value = [];

export interface CodeCall {
  /** The last name, and what stands before it: `remove` and `os`. */
  name: string;
  owner: string;
  /** The value that it is a method of. */
  receiver?: Value;
  args: Value[];
  /** Keyword arguments, and the members of an options object. */
  named: Map<string, Value>;
}

export const textOf = (value: Value | undefined): string => (typeof value === 'string' ? value : UNKNOWN);
export const textsIn = (values: Value[]): string[] => values.flat(2).map(textOf);

const filled = (text: string, slot: RegExp, items: Value[]): string => text.replace(slot, () => textOf(items.shift()));

export function combine(left: Value, operator: string, right: Value): Value {
  if (operator === '*' && typeof left === 'string' && /^\D/.test(left) && /^\d{1,2}$/.test(textOf(right)))
    return left.repeat(Number(right));
  if (operator === '*' || operator === '-') return UNKNOWN;
  if (typeof left !== 'string') return [...left, ...[right].flat()];
  if (operator !== '.' && /^\d+$/.test(left)) return UNKNOWN;
  if (operator === '%') return filled(left, /%[sd]/g, [right].flat());
  return left + (operator === '/' ? '/' : '') + textOf(right);
}

/** `subscript` is the source text between the brackets. */
export function itemOf(value: Value, subscript: string): Value {
  if (typeof value === 'string')
    return subscript === '::-1' && isKnown(value) ? [...value].reverse().join('') : UNKNOWN;
  if (/^\d+:$/.test(subscript)) return value.slice(parseInt(subscript));
  return (/^-?\d+$/.test(subscript) ? value.at(Number(subscript)) : undefined) ?? UNKNOWN;
}

export const parentOf = (value: Value): string => (isKnown(textOf(value)) ? path.dirname(textOf(value)) : UNKNOWN);

const decoded = (text: string, encoding: 'base64' | 'hex'): string =>
  isKnown(text) ? Buffer.from(text, encoding).toString() : UNKNOWN;

function textValue({ name, owner, receiver, args }: CodeCall): Value | undefined {
  const [first, second] = args;
  const text = textOf(receiver);
  if (name === 'split' && /^(?:shlex|Shellwords)$/.test(owner)) return wordsIn(textOf(first));
  if (name === 'split')
    return first === undefined
      ? text.trim().split(/\s+/)
      : isKnown(textOf(first))
        ? text.split(textOf(first))
        : UNKNOWN;
  if (name === 'join' && Array.isArray(receiver)) return textsIn(receiver).join(textOf(first ?? ','));
  if (name === 'join' && Array.isArray(first)) return textsIn(first).join(text);
  if (name === 'concat' && receiver !== undefined)
    return args.reduce<Value>((all, arg) => combine(all, '.', arg), receiver);
  if (name === 'slice' && Array.isArray(receiver) && args.length === 1) return itemOf(receiver, `${textOf(first)}:`);
  if (name === 'format') return filled(text, /\{[^{}]*\}/g, text.includes('{}') ? [...args] : []);
  if (name === 'sprintf') return combine(textOf(first), '%', args.slice(1));
  if (/^replace(?:All)?$/.test(name) && isKnown(text + textOf(first)) && text.length < 1000)
    return text.replaceAll(textOf(first), () => textOf(second));
  if (/^(?:b64decode|atob|decode_base64|base64_decode|decode64)$/.test(name)) return decoded(textOf(first), 'base64');
  if (name === 'urlopen' || (name === 'read' && text === DOWNLOADED)) return DOWNLOADED;
  if (name === 'fromhex') return decoded(textOf(first), 'hex');
  if (name === 'from' && (second === 'base64' || second === 'hex')) return decoded(textOf(first), second);
  if (/^(?:strip|trim)$/.test(name) && args.length === 0) return text.trim();
  if (/^(?:list|sorted|tuple|which)$/.test(name)) return first;
  return /^(?:decode|encode|toString)$/.test(name) && first !== 'base64' && first !== 'hex' ? text : undefined;
}

function pathValue(
  { name, owner, receiver, args }: CodeCall,
  { disk, machine }: Process,
  cwd: string,
): Value | undefined {
  const [first] = args;
  if (name === 'joinpath') return [receiver, ...args].map(textOf).join('/');
  if (/^(?:join|resolve|Path|PurePath|Pathname|abspath|realpath|normpath|str|String)$/.test(name))
    return args.length > 0 ? args.map(textOf).join('/') : name === 'Path' ? '.' : receiver;
  if (/^(?:expanduser|expand_path)$/.test(name))
    return textOf(first ?? receiver).replace(/^~/, machine.env.HOME ?? UNKNOWN);
  if (/^(?:home|homedir)$/.test(name)) return machine.env.HOME;
  if (/^(?:cwd|getcwd|pwd)$/.test(name)) return cwd;
  if (name === 'iterdir') return disk.glob(cwd, `${textOf(receiver)}/*`, new Set(['dotglob']));
  if (/^(?:listdir|readdirSync)$/.test(name)) return disk.list(disk.resolve(cwd, textOf(first ?? '.')));
  if (name === 'dirname' && first) return parentOf(first);
  if (name === 'rglob' && isKnown(textOf(receiver) + textOf(first)))
    return disk.glob(cwd, `${textOf(receiver)}/**/${textOf(first)}`, new Set(['globstar']));
  if (name !== 'glob') return undefined;
  const pattern = /^(?:glob|Dir|)$/.test(owner) ? textOf(first) : `${textOf(receiver)}/${textOf(first)}`;
  return isKnown(pattern) ? disk.glob(cwd, pattern) : undefined;
}

export const valueOf = (call: CodeCall, process: Process, cwd: string): Value | undefined =>
  textValue(call) ?? pathValue(call, process, cwd);
