// The library calls that only build a value: a text, a path or a list of files.
import { DOWNLOADED, isKnown, UNKNOWN } from '../../model/unknown.ts';
import { glob } from '../glob.ts';
import { quotedWordsIn } from '../text.ts';
import {
  combine,
  fillSlots,
  itemOf,
  parentOf,
  percentFormat,
  textOf,
  textsIn,
  type CodeCall,
  type CodeContext,
  type Value,
} from './values.ts';

const DECODES_BASE64 = /^(?:b64decode|atob|decode_base64|base64_decode|decode64)$/;
const KEEPS_ARGUMENT = /^(?:list|sorted|tuple|which)$/;
const CHANGES_ENCODING = /^(?:decode|encode|toString)$/;
const BUILDS_PATH = /^(?:join|resolve|Path|PurePath|Pathname|abspath|realpath|normpath|str|String)$/;
const MAX_REPLACED_LENGTH = 1000;

const decoded = (text: string, encoding: 'base64' | 'hex'): string =>
  isKnown(text) ? Buffer.from(text, encoding).toString() : UNKNOWN;

function splitText({ owner, receiver, args: [first] }: CodeCall): Value {
  if (owner === 'shlex' || owner === 'Shellwords') return quotedWordsIn(textOf(first));
  if (first === undefined) return textOf(receiver).trim().split(/\s+/);
  return isKnown(textOf(first)) ? textOf(receiver).split(textOf(first)) : UNKNOWN;
}

function textValue(call: CodeCall): Value | undefined {
  const { name, receiver, args } = call;
  const [first, second] = args;
  const text = textOf(receiver);
  if (name === 'split') return splitText(call);
  if (name === 'join' && Array.isArray(receiver)) return textsIn(receiver).join(textOf(first ?? ','));
  if (name === 'join' && Array.isArray(first)) return textsIn(first).join(text);
  if (name === 'concat' && receiver !== undefined)
    return args.reduce<Value>((all, arg) => combine(all, '.', arg), receiver);
  if (name === 'slice' && Array.isArray(receiver) && args.length === 1) return itemOf(receiver, `${textOf(first)}:`);
  // Slots with a name or a number, such as `{0}`, stay unknown.
  if (name === 'format') return fillSlots(text, /\{[^{}]*\}/g, text.includes('{}') ? args : []);
  if (name === 'sprintf') return percentFormat(textOf(first), args.slice(1));
  if (/^replace(?:All)?$/.test(name) && isKnown(text + textOf(first)) && text.length < MAX_REPLACED_LENGTH)
    return text.replaceAll(textOf(first), () => textOf(second));
  if (DECODES_BASE64.test(name)) return decoded(textOf(first), 'base64');
  if (name === 'fromhex') return decoded(textOf(first), 'hex');
  if (name === 'from' && (second === 'base64' || second === 'hex')) return decoded(textOf(first), second);
  if (name === 'urlopen' || (name === 'read' && text === DOWNLOADED)) return DOWNLOADED;
  if ((name === 'strip' || name === 'trim') && args.length === 0) return text.trim();
  if (KEEPS_ARGUMENT.test(name)) return first;
  return CHANGES_ENCODING.test(name) && first !== 'base64' && first !== 'hex' ? text : undefined;
}

function pathValue({ proc, cwd }: CodeContext, { name, receiver, args }: CodeCall): Value | undefined {
  const [first] = args;
  const { HOME } = proc.machine.env;
  if (name === 'joinpath') return [receiver, ...args].map(textOf).join('/');
  if (name === 'Path' && args.length === 0) return '.';
  if (BUILDS_PATH.test(name)) return args.length > 0 ? args.map(textOf).join('/') : receiver;
  if (name === 'expanduser' || name === 'expand_path') return textOf(first ?? receiver).replace(/^~/, HOME ?? UNKNOWN);
  if (name === 'home' || name === 'homedir') return HOME;
  if (/^(?:cwd|getcwd|pwd)$/.test(name)) return cwd;
  return name === 'dirname' && first ? parentOf(first) : undefined;
}

function listingValue(
  { proc: { disk }, cwd }: CodeContext,
  { name, owner, receiver, args }: CodeCall,
): Value | undefined {
  const folder = textOf(receiver);
  const given = textOf(args[0]);
  if (name === 'iterdir') return glob(disk, cwd, `${folder}/*`, new Set(['dotglob']));
  if (name === 'listdir' || name === 'readdirSync') return disk.list(disk.resolve(cwd, textOf(args[0] ?? '.')));
  if (name === 'rglob' && isKnown(folder + given))
    return glob(disk, cwd, `${folder}/**/${given}`, new Set(['globstar']));
  if (name !== 'glob') return undefined;
  const isMethodOfPath = !['', 'glob', 'Dir'].includes(owner);
  const pattern = isMethodOfPath ? `${folder}/${given}` : given;
  return isKnown(pattern) ? glob(disk, cwd, pattern) : undefined;
}

export const valueOfCall = (context: CodeContext, call: CodeCall): Value | undefined =>
  textValue(call) ?? pathValue(context, call) ?? listingValue(context, call);
