// Says what a shell command would run and write, without running it.
import path from 'node:path';
import { parse } from 'unbash';
import { derivedFrom, withoutUnset } from '../model/unknown.ts';
import { Disk } from './disk.ts';
import { TooComplex, type Effect, type Outcome, type Run } from './effects.ts';
import { Interpreter, type Session } from './interpreter.ts';
import { Files, Input, prints, Process, type Program } from './process.ts';
import { BUILTINS } from './programs/builtins.ts';
import { FEEDERS } from './programs/feeders.ts';
import { FILE_PROGRAMS } from './programs/files.ts';
import { FILTERS } from './programs/filters.ts';
import { INTERPRETERS } from './programs/interpreters.ts';
import { PRINTERS } from './programs/printers.ts';
import { RUNNERS } from './programs/runners.ts';
import { runScriptFile, SHELLS } from './programs/shells.ts';
import { WRAPPERS } from './programs/wrappers.ts';
import { Scope } from './scope.ts';

export const LIMITS = { length: 1 << 20, depth: 200, loopSteps: 20_000, steps: 200_000 };

const PROGRAMS = [PRINTERS, FILTERS, FILE_PROGRAMS, SHELLS, WRAPPERS, RUNNERS, FEEDERS, INTERPRETERS];

export class Analysis implements Session {
  readonly disk = new Disk();
  readonly effects: Effect[] = [];
  branch = '';
  isDetached = false;
  private readonly top: Scope;
  private steps = 0;
  private depth = 0;

  /** `more` has models of programs that this folder knows nothing about, such as git. */
  constructor(
    cwd: string,
    readonly env: NodeJS.ProcessEnv,
    private readonly more: (name: string) => Program | undefined = () => undefined,
  ) {
    this.top = new Scope(cwd);
  }

  get isTired(): boolean {
    return this.steps > LIMITS.loopSteps;
  }

  /** For tools that touch files without a shell. */
  get files(): Files {
    return new Files(this, this.top, new Input());
  }

  step<T>(work: () => T): T {
    if (this.depth >= LIMITS.depth) throw new TooComplex('it nests too deeply');
    if ((this.steps += 1) > LIMITS.steps) throw new TooComplex('it runs too many commands');
    this.depth += 1;
    try {
      return work();
    } finally {
      this.depth -= 1;
    }
  }

  /** Analyses the command that an agent gave. */
  addText(text: string): void {
    this.evaluate(text, this.top, new Input(), true);
    this.finish(this.top);
  }

  /** Analyses a program whose real arguments and environment are at hand. */
  addProgram(argv: string[], env: NodeJS.ProcessEnv): void {
    for (const [name, value = ''] of Object.entries(env)) this.top.set(name, [value], { isExported: true });
    this.execute(argv, this.top, new Input());
  }

  evaluate(text: string, scope: Scope, input: Input, isGivenText = false): Outcome {
    if (text.length > LIMITS.length) throw new TooComplex('it is longer than 1 MiB');
    const script = parse(text);
    if (script.errors?.some(({ message }) => /depth|nest/i.test(message))) throw new TooComplex('it nests too deeply');
    const was = scope.isGivenText;
    scope.isGivenText = isGivenText;
    const outcome = new Interpreter(this, scope).run(script, input);
    scope.isGivenText = was;
    return outcome;
  }

  finish(scope: Scope): void {
    for (const text of scope.traps.splice(0)) this.evaluate(text, scope.fork(), new Input());
  }

  private modelOf(name: string): Program | undefined {
    const family = name.replace(/^(python|pypy|perl|ruby|php|node)(?:js|[\d.]+)$/, '$1');
    return this.more(name) ?? PROGRAMS.find((table) => Object.hasOwn(table, family))?.[family];
  }

  execute([word, ...args]: string[], scope: Scope, input: Input): Outcome {
    if (word === undefined) return {};
    const isByPath = word.includes('/');
    const file = isByPath ? this.disk.resolve(scope.cwd, word) : '';
    // A link or a copy that the command made is the program that it was made from.
    const entry = this.disk.changed.get(file);
    const names = [word, (entry?.type === 'file' && entry.copyOf) || file].map((name) =>
      path.basename(withoutUnset(name) || name).replace(/\.exe$/, ''),
    );
    const program = names.find((name) => this.modelOf(name)) ?? names[0] ?? '';
    const builtin = !isByPath && Object.hasOwn(BUILTINS, program) ? BUILTINS[program] : undefined;
    const { branch, isDetached } = this;
    const run: Run = {
      kind: 'run',
      program,
      args,
      cwd: scope.cwd,
      env: scope.environment(),
      isBuiltin: Boolean(builtin),
      isByPath,
      isDetached,
      branch,
      script: scope.script,
    };
    this.effects.push(run);
    const process = new Process(this, scope, input, run);
    return this.step(
      () =>
        (isByPath && !/^\/(?:usr|bin|opt|nix)\//.test(file) ? runScriptFile(process, word) : undefined) ??
        (builtin ?? this.modelOf(program) ?? unfamiliar)(process) ??
        prints(() => derivedFrom(input.rest())),
    );
  }
}

/** Many task runners and secret managers take a command after `--`. */
function unfamiliar(process: Process): Outcome | undefined {
  const rest = process.args.slice(process.args.indexOf('--') + 1);
  return process.args.includes('--') && rest[0] === 'git' ? process.exec(rest) : undefined;
}
