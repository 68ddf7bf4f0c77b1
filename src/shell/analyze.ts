// Says what a shell command would run and write, without running it.
import path from 'node:path';
import { parse } from 'unbash';
import { derivedFrom, isKnown, UNKNOWN, UNSET, withoutUnset } from '../model/unknown.ts';
import { once } from '../system/values.ts';
import { Disk } from './disk.ts';
import { TooComplex, type Effect, type Outcome, type Run } from './effects.ts';
import { Interpreter } from './interpreter.ts';
import { Files, Input, prints, Process, type Machine, type Program } from './process.ts';
import { ARCHIVERS } from './programs/archivers.ts';
import { BUILTINS } from './programs/builtins.ts';
import { DOWNLOADERS } from './programs/downloaders.ts';
import { EDITORS } from './programs/editors.ts';
import { ENCODERS } from './programs/encoders.ts';
import { ESCAPES } from './programs/escapes.ts';
import { FEEDERS } from './programs/feeders.ts';
import { FILE_PROGRAMS } from './programs/files.ts';
import { FILTERS } from './programs/filters.ts';
import { INTERPRETERS } from './programs/interpreters.ts';
import { PRINTERS } from './programs/printers.ts';
import { RUNNERS } from './programs/runners.ts';
import { runScriptFile, SHELLS } from './programs/shells.ts';
import { TERMINALS } from './programs/terminals.ts';
import { unfamiliar } from './programs/unfamiliar.ts';
import { WRAPPERS } from './programs/wrappers.ts';
import { Scope } from './scope.ts';

export const LIMITS = { length: 1 << 20, depth: 200, loopSteps: 4000, steps: 60_000, characters: 32 << 20 };

const MAX_GIVEN_UP = 3;
/** Working out what git would print starts a process, which a loop must not do in each round. */
const MAX_ASKED = 12;
const PROGRAMS = [
  PRINTERS,
  DOWNLOADERS,
  FILTERS,
  ENCODERS,
  FILE_PROGRAMS,
  ARCHIVERS,
  EDITORS,
  SHELLS,
  WRAPPERS,
  TERMINALS,
  ESCAPES,
  RUNNERS,
  FEEDERS,
  INTERPRETERS,
];
/** A program with its version, or with the g that GNU's tools have beside BSD's. */
const VARIANT =
  /^(python|pypy|perl|ruby|php|lua|node)(?:js|jit|[\d.]+)$|^g(rm|mv|cp|ln|chmod|install|truncate|tee|find|xargs|sed|awk|grep|tar|env|timeout|make)$/;
const INSTALLED = /^\/(?:(?:usr\/(?:local\/)?)?(?:s?bin|lib\w*|share)|opt\/homebrew|nix)\//;

export class Analysis implements Machine {
  readonly disk = new Disk();
  readonly effects: Effect[] = [];
  readonly descriptors: Machine['descriptors'] = new Map();
  branch = '';
  isDetached = false;
  private readonly top: Scope;
  private steps = 0;
  private depth = 0;
  private characters = 0;
  private asked = 0;
  private readonly givenUp = new Set<string>();

  /** `more` has models of programs that this folder knows nothing about, such as git. */
  constructor(
    private readonly cwd: string,
    readonly env: NodeJS.ProcessEnv,
    private readonly more: (name: string) => Program | undefined = () => undefined,
  ) {
    this.top = new Scope(cwd);
  }

  get isTired(): boolean {
    return this.steps > LIMITS.loopSteps || this.characters > LIMITS.characters / 4;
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

  spend(characters: number): void {
    if ((this.characters += characters) > LIMITS.characters) throw new TooComplex('it produces too much text');
  }

  attempt(script: string, work: () => Outcome | undefined): Outcome | undefined {
    if (this.givenUp.has(script) || this.givenUp.size >= MAX_GIVEN_UP) return undefined;
    const { branch, isDetached, steps, characters } = this;
    try {
      return work();
    } catch (error) {
      if (!(error instanceof TooComplex || error instanceof RangeError)) throw error;
      this.givenUp.add(script);
      Object.assign(this, { branch, isDetached, steps, characters });
      return undefined;
    }
  }

  /** Analyses the command that an agent gave. */
  addText(text: string): void {
    try {
      this.evaluate(text, this.top, new Input(), true);
      this.finish(this.top);
    } catch (error) {
      // The stack or a string has outgrown what Node allows.
      throw error instanceof RangeError ? new TooComplex('it nests too deeply or grows too large') : error;
    }
  }

  /** Analyses a program whose real arguments and environment are at hand. */
  addProgram(argv: string[], env: NodeJS.ProcessEnv): void {
    for (const [name, value = ''] of Object.entries(env)) this.top.set(name, [value], { isExported: true });
    this.execute(argv, this.top, new Input());
  }

  evaluate(text: string, scope: Scope, input: Input, isGivenText = false): Outcome {
    if (text.length > LIMITS.length) throw new TooComplex('it is longer than 1 MiB');
    this.spend(text.length * 16);
    const script = parse(text);
    if (script.errors?.some(({ message }) => /depth|nest/i.test(message))) throw new TooComplex('it nests too deeply');
    const outer = { isGivenText: scope.isGivenText, source: scope.source };
    const outcome = new Interpreter(this, Object.assign(scope, { isGivenText, source: text })).run(script, input);
    Object.assign(scope, outer);
    return outcome;
  }

  finish(scope: Scope): void {
    const texts = new Set([...scope.traps.values()].flat());
    scope.traps.clear();
    for (const text of texts) this.evaluate(text, scope.fork(), new Input());
  }

  /** A program in a directory that the command itself put on PATH. */
  private onPath(name: string, scope: Scope): string | undefined {
    const folders = scope.get('PATH')?.values[0]?.split(':').filter(isKnown) ?? [];
    if (folders.length === 0 || Object.hasOwn(BUILTINS, name) || this.modelOf(name)) return undefined;
    return folders
      .map((folder) => this.disk.resolve(scope.cwd, `${folder || '.'}/${name}`))
      .find((file) => this.disk.typeOf(file) === 'file');
  }

  private modelOf(name: string): Program | undefined {
    const listed = (key: string): Program | undefined => PROGRAMS.find((table) => Object.hasOwn(table, key))?.[key];
    return this.more(name) ?? listed(name) ?? listed(name.replace(VARIANT, '$1$2'));
  }

  execute(argv: string[], scope: Scope, input: Input): Outcome {
    // An optional prefix, as in `$SUDO make install`.
    const [word, ...args] = argv.slice(
      Math.max(
        0,
        argv.findIndex((arg) => arg !== UNSET),
      ),
    );
    if (word === undefined) return {};
    const isByPath = word.includes('/');
    const file = isByPath ? this.disk.resolve(scope.cwd, word) : (this.onPath(word, scope) ?? '');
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
    this.spend(args.length * 8 + scope.variables.size * 16);
    const process = new Process(this, scope, input, run);
    const model = builtin ?? this.modelOf(program);
    // A script elsewhere that has the name of a familiar program is a shim for it.
    const isScript =
      file && !INSTALLED.test(file) && (!model || entry !== undefined || file.startsWith(`${this.cwd}/`));
    const outcome = this.step(
      () =>
        (isScript ? runScriptFile(process, isByPath ? word : file) : undefined) ??
        (model ?? unfamiliar)(process) ??
        prints(() => derivedFrom(input.rest())),
    );
    const { out } = outcome;
    return out && this.more(program)
      ? { ...outcome, out: once(() => (++this.asked > MAX_ASKED ? UNKNOWN : out())) }
      : outcome;
  }
}
