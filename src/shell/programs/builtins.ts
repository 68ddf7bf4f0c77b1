// The commands that change the shell itself.
import path from 'node:path';
import { derivedFrom, isKnown, UNKNOWN, UNSET } from '../../model/unknown.ts';
import { testArguments } from '../conditions.ts';
import type { Outcome } from '../effects.ts';
import { prints, type Process, type Program } from '../process.ts';
import type { Scope } from '../scope.ts';
import { echo, formatted, locate } from './printers.ts';
import { followScript } from './shells.ts';
import { VARIABLE_BUILTINS } from './variables.ts';

const DONE: Outcome = { ok: true };

const MAKES_NO_DIRECTORY =
  /^(?:(?:ls|cat|grep|rm|sleep|head|tail|wc|date|touch) |git (?:status|diff|log|add|show|branch)$)/;

function changeDirectory(process: Process, target: string | undefined): Outcome {
  const { scope, machine } = process;
  const named =
    target === '-'
      ? scope.variables.get('OLDPWD')?.values[0]
      : (target ?? scope.variables.get('HOME')?.values[0] ?? machine.env.HOME);
  // `cd ""` succeeds and stays put. A script may get its variables from a file that was not read.
  const to = named === UNSET && !scope.script ? '.' : (named ?? UNKNOWN);
  const from = scope.cwd;
  scope.set('OLDPWD', [from]);
  const isPlaced = to.startsWith('/') || (from.startsWith('/') && isKnown(to.charAt(0)));
  scope.cwd = isPlaced ? path.resolve(from, to) : UNKNOWN;
  if (!isKnown(scope.cwd)) return {};
  if (process.isDirectory('.')) return DONE;
  const mayHaveBeenMade = machine.effects.some(
    (effect) =>
      effect.kind === 'run' &&
      !effect.isBuiltin &&
      !MAKES_NO_DIRECTORY.test([effect.program, effect.args[0]].join(' ')),
  );
  if (!mayHaveBeenMade) scope.cwdOnFailure ??= from;
  return {};
}

const SHORT_OPTIONS: Record<string, string> = { a: 'allexport', e: 'errexit', f: 'noglob', x: 'xtrace' };

const set: Program = ({ scope, args, machine, input }) => {
  let index = 0;
  for (; /^[-+]\w/.test(args[index] ?? ''); index += 1) {
    const arg = args[index] ?? '';
    for (const letter of arg.slice(1))
      scope.options[arg.startsWith('-') ? 'add' : 'delete'](
        (letter === 'o' ? args[++index] : SHORT_OPTIONS[letter]) ?? '',
      );
  }
  const prompt = scope.options.has('xtrace') && scope.get('PS4')?.values[0];
  if (prompt) machine.evaluate(': "${PS4@P}"', scope, input);
  if (index < args.length) scope.positional = args.slice(args[index] === '--' ? index + 1 : index);
  return DONE;
};

const source: Program = (process) => {
  const { machine, scope, input } = process;
  const [file = '', ...args] = process.options('', true).operands;
  const { positional, script, calls } = scope;
  const name = scope.variables.get('BASH_SOURCE');
  const outcome = followScript(process, file, (text, real) => {
    scope.set('BASH_SOURCE', [file]);
    Object.assign(scope, {
      calls: [...calls, file],
      script: real ?? script,
      positional: args.length > 0 ? args : positional,
    });
    return machine.evaluate(text, scope, input);
  });
  scope.restore(new Map([['BASH_SOURCE', name]]));
  if (args.length > 0) scope.positional = positional;
  Object.assign(scope, { script, calls, halt: scope.halt === 'exit' ? 'exit' : undefined });
  return { out: outcome?.out };
};

const halts =
  (halt: Scope['halt']): Program =>
  ({ scope }) => {
    // Outside a function or a loop, these are errors that the shell goes on from.
    if (halt === 'exit' || (halt === 'return' ? scope.calls.length : scope.loops) > 0) scope.halt = halt;
    return {};
  };

const trap: Program = (process) => {
  const { scope, machine } = process;
  const [text = '', ...signals] = process.options('', true).operands;
  for (const signal of signals.map((name) => name.toUpperCase().replace(/^0$/, 'EXIT'))) {
    // Any other signal may have come before its trap is replaced.
    const kept = signal === 'EXIT' && !machine.branch ? [] : (scope.traps.get(signal) ?? []);
    scope.traps.set(signal, text === '-' ? kept : [...kept, text]);
  }
  return DONE;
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
  ...VARIABLE_BUILTINS,
  set,
  shopt({ scope, args }) {
    for (const name of args.slice(1)) scope.options[args[0] === '-s' ? 'add' : 'delete'](name);
    return {};
  },
  shift({ scope, args }) {
    const count = Number(args[0] ?? 1);
    if (count <= scope.positional.length) scope.positional = scope.positional.slice(count);
    return {};
  },
  alias({ scope, args }) {
    for (const [, name = '', text = ''] of args.map((arg) => /^([^=]+)=(.*)/s.exec(arg) ?? []))
      if (name) scope.aliases.set(name, text);
    return DONE;
  },
  unalias({ scope, args }) {
    for (const name of args.includes('-a') ? [...scope.aliases.keys()] : args) scope.aliases.delete(name);
    return DONE;
  },
  hash({ scope, args }) {
    if (args[0] === '-p') scope.aliases.set(args[2] ?? '', args[1] ?? '');
    return {};
  },
  trap,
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
  jobs: (process) => (process.args[0] === '-x' ? process.exec(process.args.slice(1)) : {}),
  compgen: (process) =>
    process
      .options('C= W= A= F= G= P= S= X= o=')
      .values('C')
      .map((text) => process.sh(text))[0],
};
