// The commands that change the shell itself.
import path from 'node:path';
import { derivedFrom, isKnown, UNKNOWN } from '../../model/unknown.ts';
import { testArguments } from '../conditions.ts';
import type { Outcome } from '../effects.ts';
import { prints, type Process, type Program } from '../process.ts';
import type { Scope } from '../scope.ts';
import { echo, formatted, locate } from './printers.ts';
import { followScript } from './shells.ts';

const DONE: Outcome = { ok: true };

function changeDirectory(process: Process, target: string | undefined): Outcome {
  const { scope, machine, disk } = process;
  const named =
    target === '-'
      ? scope.variables.get('OLDPWD')?.values[0]
      : (target ?? scope.variables.get('HOME')?.values[0] ?? machine.env.HOME);
  const to = named ?? UNKNOWN;
  const from = scope.cwd;
  scope.set('OLDPWD', [from]);
  const isPlaced = to.startsWith('/') || (from.startsWith('/') && isKnown(to.charAt(0)));
  scope.cwd = isPlaced ? path.resolve(from, to) : UNKNOWN;
  const mayHaveBeenMade = machine.effects.some((effect) => effect.kind === 'run' && !effect.isBuiltin);
  if (isKnown(scope.cwd) && !disk.typeOf(process.path('.')) && !mayHaveBeenMade) scope.cwdOnFailure ??= from;
  return {};
}

const declare: Program = ({ scope, args, run }) => {
  const flags = args.filter((arg) => /^[-+]/.test(arg)).join('');
  for (const arg of /[fp]/.test(flags) ? [] : args) {
    const [, name, value] = /^(\w+)(?:=(.*))?$/s.exec(arg) ?? [];
    if (!name) continue;
    const old = scope.variables.get(name);
    if (run.program !== 'export' && !flags.includes('g') && !scope.hidden?.has(name)) scope.hidden?.set(name, old);
    const isExported = (run.program === 'export' && !flags.includes('n')) || flags.includes('x');
    if (value !== undefined || old)
      scope.set(name, value === undefined ? (old?.values ?? []) : [value], { isExported });
  }
  return DONE;
};

const SHORT_OPTIONS: Record<string, string> = { a: 'allexport', e: 'errexit', f: 'noglob' };

const set: Program = ({ scope, args }) => {
  let index = 0;
  for (; /^[-+]\w/.test(args[index] ?? ''); index += 1) {
    const arg = args[index] ?? '';
    for (const letter of arg.slice(1))
      scope.options[arg.startsWith('-') ? 'add' : 'delete'](
        (letter === 'o' ? args[++index] : SHORT_OPTIONS[letter]) ?? '',
      );
  }
  if (index < args.length) scope.positional = args.slice(args[index] === '--' ? index + 1 : index);
  return DONE;
};

const read: Program = (process) => {
  const { scope, input } = process;
  const options = process.options('a= d= n= N= p= t= u= i=');
  const delimiter = options.has('d') ? options.value('d') || '\0' : '\n';
  const line = options.has('u') ? UNKNOWN : input.take(delimiter);
  const separators = scope.variables.get('IFS')?.values[0] ?? ' \t';
  const fields = separators
    ? (line ?? '').trim().split(/\s/.test(separators) ? /\s+/ : separators.charAt(0))
    : [line ?? ''];
  const names = options.operands.length > 0 ? options.operands : ['REPLY'];
  for (const [index, name] of names.entries()) {
    const value = index < names.length - 1 ? (fields[index] ?? '') : fields.slice(index).join(' ');
    scope.set(name, [value || (isKnown(line ?? '') ? '' : UNKNOWN)], { isCertain: false });
  }
  for (const name of options.values('a')) scope.set(name, fields, { isCertain: false });
  // Input that seems empty may not be, so the first read never rules the loop out.
  return line === undefined && input.offset > 0 ? { ok: false } : {};
};

const mapfile: Program = (process) => {
  const options = process.options('d= n= O= s= u= C= c=');
  const items = process.input.rest().split(options.has('d') ? options.value('d') || '\0' : '\n');
  process.scope.set(options.operands[0] ?? 'MAPFILE', items.filter(Boolean), { isCertain: false });
  return DONE;
};

const source: Program = (process) => {
  const { machine, scope, input } = process;
  const [file = '', ...args] = process.options('', true).operands;
  const { positional, script } = scope;
  const outcome = followScript(process, file, (text, name) => {
    Object.assign(scope, { script: name ?? script, positional: args.length > 0 ? args : positional });
    return machine.evaluate(text, scope, input);
  });
  Object.assign(scope, { script, positional, halt: scope.halt === 'exit' ? 'exit' : undefined });
  return { out: outcome?.out };
};

const halts =
  (halt: Scope['halt']): Program =>
  ({ scope }) => {
    scope.halt = halt;
    return {};
  };

const forget: Program = ({ scope, args }) => {
  for (const name of args.flatMap((arg) => arg.match(/[a-z_]\w*/gi) ?? [])) scope.set(name, [UNKNOWN]);
  return {};
};

export const BUILTINS: Record<string, Program> = {
  ':': () => DONE,
  true: () => DONE,
  false: () => ({ ok: false }),
  test: ({ args }) => ({ ok: testArguments(args) }),
  '[': ({ args }) => ({ ok: testArguments(args.slice(0, -1)) }),
  echo,
  pwd: ({ scope: { cwd } }) => prints(() => `${cwd}\n`),
  printf({ scope, args }) {
    if (args[0] !== '-v') return { ok: true, out: () => formatted(args) };
    scope.set(args[1] ?? '', [formatted(args.slice(2))]);
    return DONE;
  },
  cd: (process) => changeDirectory(process, process.options().operands[0]),
  pushd(process) {
    process.scope.directoryStack.push(process.scope.cwd);
    return changeDirectory(process, process.options().operands[0] ?? UNKNOWN);
  },
  popd: (process) => changeDirectory(process, process.scope.directoryStack.pop() ?? '.'),
  export: declare,
  declare,
  typeset: declare,
  local: declare,
  readonly: declare,
  unset({ scope, args }) {
    for (const name of args) {
      if (args.includes('-f')) scope.functions.delete(name);
      else scope.variables.set(name, { values: [], isExported: false, isCertain: true });
    }
    return DONE;
  },
  set,
  shopt({ scope, args }) {
    for (const name of args.slice(1)) scope.options[args[0] === '-s' ? 'add' : 'delete'](name);
    return {};
  },
  shift({ scope, args }) {
    scope.positional = scope.positional.slice(Number(args[0] ?? 1) || 0);
    return {};
  },
  read,
  mapfile,
  readarray: mapfile,
  let: forget,
  getopts({ scope, args }) {
    scope.set(args[1] ?? '', [UNKNOWN]);
    return scope.positional.some((arg) => arg.startsWith('-') || !isKnown(arg)) ? {} : { ok: false };
  },
  alias({ scope, args }) {
    for (const [, name = '', text = ''] of args.map((arg) => /^([^=]+)=(.*)/s.exec(arg) ?? []))
      if (name) scope.aliases.set(name, text);
    return DONE;
  },
  hash({ scope, args }) {
    if (args[0] === '-p') scope.aliases.set(args[2] ?? '', args[1] ?? '');
    return {};
  },
  trap(process) {
    const [text, signal] = process.options('', true).operands;
    if (text && signal && text !== '-') process.scope.traps.push(text);
    return DONE;
  },
  eval: ({ machine, scope, input, args }) =>
    machine.evaluate(args.slice(args[0] === '--' ? 1 : 0).join(' '), scope, input),
  source,
  '.': source,
  builtin: ({ machine, scope, input, args }) => machine.execute(args, scope, input),
  command(process) {
    const options = process.options('', true);
    return options.has('v', 'V')
      ? locate(process)
      : process.machine.execute(options.operands, process.scope, process.input);
  },
  type: (process) => (process.options().has('p', 'P') ? locate(process) : prints(() => derivedFrom(''))),
  exec: (process) => process.exec(process.options('a=', true).operands),
  exit: halts('exit'),
  return: halts('return'),
  break: halts('break'),
  continue: halts('continue'),
  wait: () => ({}),
};
