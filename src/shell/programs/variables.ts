// The builtins that set variables.
import { isKnown, UNKNOWN } from '../../model/unknown.ts';
import { shellQuote } from '../../system/text.ts';
import type { Outcome } from '../effects.ts';
import { separatorOf } from '../expand.ts';
import { Input, prints, type Process, type Program } from '../process.ts';
import { asLines } from './printers.ts';

function declareFunctions({ scope, run }: Process, names: string[], flags: string): Outcome {
  const functions = [...scope.functions].filter(([name]) => names.length === 0 || names.includes(name));
  if (run.program !== 'export' && !flags.includes('x'))
    return prints(() => asLines(functions.map(([, { text }]) => text)));
  for (const [name, definition] of functions) scope.functions.set(name, { ...definition, isExported: true });
  return {};
}

const declare: Program = (process) => {
  const { scope, args, run } = process;
  const flags = args.filter((arg) => arg.startsWith('-')).join('');
  const names = args.filter((arg) => !/^[-+]/.test(arg));
  if (flags.includes('f')) return declareFunctions(process, names, flags);
  if (/[pF]/.test(flags) || names.length === 0) return undefined;
  const isExport = run.program === 'export';
  const isWithdrawn = isExport ? flags.includes('n') : args.includes('+x');
  const isLocal = !isExport && run.program !== 'readonly' && !flags.includes('g');
  for (const arg of names) {
    const [, name, append, value] = /^(\w+)(?:(\+?)=(.*))?$/s.exec(arg) ?? [];
    if (!name) continue;
    let old = scope.variables.get(name);
    if (isLocal && scope.hidden && !scope.hidden.has(name)) {
      scope.hidden.set(name, old);
      old = { values: [], isExported: old?.isExported === true, isCertain: true };
    }
    const attributes = (old?.attributes ?? '') + (isExport ? '' : flags.replace(/[^Anilu]/g, ''));
    const isExported = !isWithdrawn && (isExport || flags.includes('x') || old?.isExported === true);
    // A variable from the environment keeps its value.
    const values = isExport && name in process.machine.env ? [UNKNOWN] : [];
    scope.variables.set(name, { values, isCertain: !isExport, ...old, attributes, isExported });
    if (value !== undefined) scope.set(name, [(append ? (old?.values[0] ?? '') : '') + value]);
  }
  return { ok: true };
};

const unset: Program = (process) => {
  const { scope } = process;
  const options = process.options();
  for (const operand of options.operands) {
    const [, name = operand, key] = /^(\w+)\[(.+)\]$/.exec(operand) ?? [];
    if (key) scope.setItems(name, [[key, undefined]]);
    else if (options.has('f') || (!options.has('v') && !scope.get(name) && scope.functions.has(name)))
      scope.functions.delete(name);
    else scope.variables.set(name, { values: [], isExported: false, isCertain: true });
  }
  return { ok: true };
};

function inputOf({ machine, input }: Process, descriptor = '0'): Input {
  const open = descriptor === '0' ? input : machine.descriptors.get(`/dev/fd/${descriptor}`);
  return open instanceof Input ? open : new Input(() => UNKNOWN);
}

const read: Program = (process) => {
  const { scope } = process;
  const options = process.options('a= d= n= N= p= t= u= i=');
  const input = inputOf(process, options.value('u'));
  const taken = input.take(options.has('d') ? options.value('d') || '\0' : '\n');
  // Input that seems empty may not be, so the first read never rules the loop out.
  const isAtEnd = taken === undefined && input.offset > 0;
  const whole = taken === undefined || options.has('n', 'N') ? (isAtEnd ? '' : UNKNOWN) : taken;
  const line = options.has('r') ? whole : whole.replace(/\\(.)/gs, '$1');
  const separators = scope.get('IFS')?.values[0] ?? ' \t\n';
  // Fields and separators alternate.
  const parts = (separators.includes(' ') ? line.trim() : line).split(separatorOf(separators));
  const names = options.operands;
  for (const [index, name] of names.entries()) {
    const value = parts.slice(index * 2, index < names.length - 1 ? index * 2 + 1 : undefined).join('');
    scope.set(name, [value || (isKnown(line) ? '' : UNKNOWN)], { isCertain: false });
  }
  if (names.length === 0) scope.set('REPLY', [line], { isCertain: false });
  const fields = line ? parts.filter((_, index) => index % 2 === 0) : [];
  for (const name of options.values('a')) scope.set(name, fields, { isCertain: false });
  return isAtEnd ? { ok: false } : {};
};

const mapfile: Program = (process) => {
  const { scope, machine } = process;
  const options = process.options('d= n= O= s= u= C= c=');
  const delimiter = options.has('d') ? options.value('d') || '\0' : '\n';
  const items = inputOf(process, options.value('u')).rest().split(delimiter);
  if (items.at(-1) === '') items.pop();
  const end = options.has('t') || delimiter === '\0' ? '' : delimiter;
  scope.set(
    options.operands[0] ?? 'MAPFILE',
    items.map((item) => item + end),
    { isCertain: false },
  );
  for (const callback of options.values('C'))
    machine.evaluate(`${callback} 0 ${shellQuote(items[0] ?? '')}`, scope, new Input());
  return { ok: true };
};

/** Each call takes the next option. OPTIND counts whole words, so only single options are followed. */
const getopts: Program = ({ scope, args: [spec = '', name = '', ...given] }) => {
  const args = given.length > 0 ? given : scope.positional;
  const at = Number(scope.get('OPTIND')?.values[0] ?? 1);
  const word = at >= 1 ? (args[at - 1] ?? '') : UNKNOWN;
  const letter = /^-(\w)$/.exec(word)?.[1];
  if (!letter || !spec.includes(letter)) {
    const isOver = isKnown(word) && !/^-\w/.test(word);
    if (!isOver) for (const each of [name, 'OPTARG']) scope.set(each, [UNKNOWN]);
    scope.set('OPTIND', [isOver ? String(word === '--' ? at + 1 : at) : UNKNOWN]);
    return isOver ? { ok: false } : {};
  }
  const takesValue = spec.includes(`${letter}:`);
  scope.set(name, [letter]);
  scope.set('OPTARG', takesValue ? args.slice(at, at + 1) : []);
  scope.set('OPTIND', [String(at + (takesValue ? 2 : 1))]);
  return { ok: true };
};

export const VARIABLE_BUILTINS: Record<string, Program> = {
  export: declare,
  declare,
  typeset: declare,
  local: declare,
  readonly: declare,
  unset,
  read,
  getopts,
  mapfile,
  readarray: mapfile,
  let: ({ machine, scope, input, args }) => machine.evaluate(`((${args.join(',')}))`, scope, input),
};
