// Says what a shell command would run and write, without running it.
import path from 'node:path';
import { parse } from 'unbash';
import { derivedFrom, isKnown, UNKNOWN, UNSET, withoutUnset } from '../model/unknown.ts';
import { once } from '../system/values.ts';
import { ownValue } from './arguments.ts';
import { Budget, COST, isEngineLimit } from './budget.ts';
import { BUILTINS } from './builtins/index.ts';
import { Disk } from './disk.ts';
import { TooComplex, type Effect, type Run } from './effects.ts';
import { Files } from './files.ts';
import { Input } from './input.ts';
import { Interpreter } from './interpreter.ts';
import type { Machine } from './machine.ts';
import { Process, type Program } from './process.ts';
import { shippedModelOf } from './programs/index.ts';
import { runScriptFile } from './programs/scripts.ts';
import { unfamiliar } from './programs/unfamiliar.ts';
import { GrammarNeeded, type Resources } from './resources.ts';
import { prints, type CommandResult } from './result.ts';
import { Scope } from './scope.ts';

const MAX_TEXT_LENGTH = 1 << 20;
const MAX_SCRIPTS_GIVEN_UP = 3;
/** Working out what git would print starts a process, which a loop must not do in each round. */
const MAX_OUTPUTS_ASKED = 12;
const INSTALLED_PROGRAM = /^\/(?:(?:usr\/(?:local\/)?)?(?:s?bin|lib\w*|share)|opt\/homebrew|nix)\//;

export class Analysis implements Machine {
  readonly disk = new Disk();
  readonly budget = new Budget();
  readonly effects: Effect[] = [];
  readonly descriptors: Machine['descriptors'] = new Map();
  branch = '';
  isDetached = false;
  private readonly topScope: Scope;
  private outputsAsked = 0;
  private readonly scriptsGivenUp = new Set<string>();

  /** `outsideModelOf` has the models of programs that this folder knows nothing about, such as git. */
  constructor(
    private readonly cwd: string,
    readonly env: NodeJS.ProcessEnv,
    readonly resources: Resources,
    private readonly outsideModelOf: (name: string) => Program | undefined = () => undefined,
  ) {
    this.topScope = new Scope(cwd);
  }

  /** For tools that touch files without a shell. */
  get files(): Files {
    return new Files(this, this.topScope, new Input());
  }

  /** Analyses the command that an agent gave. */
  addText(text: string): void {
    try {
      this.evaluate(text, this.topScope, new Input(), true);
      this.runTraps(this.topScope);
    } catch (error) {
      throw isEngineLimit(error) ? new TooComplex('it nests too deeply or grows too large') : error;
    }
  }

  /** Analyses a program whose real arguments and environment are at hand. */
  addProgram(argv: string[], env: NodeJS.ProcessEnv): void {
    for (const [name, value = ''] of Object.entries(env)) this.topScope.set(name, [value], { isExported: true });
    this.execute(argv, this.topScope, new Input());
  }

  tryScript(script: string, follow: () => CommandResult | undefined): CommandResult | undefined {
    if (this.scriptsGivenUp.has(script) || this.scriptsGivenUp.size >= MAX_SCRIPTS_GIVEN_UP) return undefined;
    const { branch, isDetached } = this;
    const refund = this.budget.prepareRefund();
    try {
      return follow();
    } catch (error) {
      const isTooComplex = error instanceof TooComplex || isEngineLimit(error);
      if (!isTooComplex || error instanceof GrammarNeeded) throw error;
      this.scriptsGivenUp.add(script);
      this.branch = branch;
      this.isDetached = isDetached;
      refund();
      return undefined;
    }
  }

  evaluate(text: string, scope: Scope, input: Input, isGivenText = false): CommandResult {
    if (text.length > MAX_TEXT_LENGTH) throw new TooComplex('it is longer than 1 MiB');
    this.budget.spend(text.length * COST.parsedCharacter);
    const script = parse(text);
    if (script.errors?.some(({ message }) => /depth|nest/i.test(message))) throw new TooComplex('it nests too deeply');
    const outer = { isGivenText: scope.isGivenText, source: scope.source };
    Object.assign(scope, { isGivenText, source: text });
    const result = new Interpreter(this, scope).run(script, input);
    Object.assign(scope, outer);
    return result;
  }

  runTraps(scope: Scope): void {
    const texts = new Set([...scope.traps.values()].flat());
    scope.traps.clear();
    for (const text of texts) this.evaluate(text, scope.fork(), new Input());
  }

  execute(argv: string[], scope: Scope, input: Input): CommandResult {
    // An unset variable in front is an optional prefix, as in `$SUDO make install`.
    const start = argv.findIndex((arg) => arg !== UNSET);
    const [word, ...args] = argv.slice(Math.max(0, start));
    if (word === undefined) return {};
    const isByPath = word.includes('/');
    const file = isByPath ? this.disk.resolve(scope.cwd, word) : this.findOnPath(word, scope);
    const program = this.programNameOf(word, file);
    const builtin = isByPath ? undefined : ownValue(BUILTINS, program);
    const run: Run = {
      kind: 'run',
      program,
      args,
      cwd: scope.cwd,
      env: scope.environment(),
      isBuiltin: builtin !== undefined,
      isByPath,
      isDetached: this.isDetached,
      branch: this.branch,
      script: scope.script,
    };
    this.effects.push(run);
    this.budget.spend(args.length * COST.argument + scope.variables.size * COST.variable);

    const proc = new Process(this, scope, input, run);
    const model = builtin ?? this.modelOf(program);
    const result = this.budget.step(() => {
      const isScript = file !== undefined && this.mayBeScript(file, model !== undefined);
      const ofScript = isScript ? runScriptFile(proc, isByPath ? word : file) : undefined;
      return ofScript ?? (model ?? unfamiliar)(proc) ?? prints(() => derivedFrom(input.rest()));
    });
    return this.outsideModelOf(program) ? this.withRationedOutput(result) : result;
  }

  private modelOf(name: string): Program | undefined {
    return this.outsideModelOf(name) ?? shippedModelOf(name, this.resources);
  }

  /** A program without a model, in a directory that the command itself put on PATH. */
  private findOnPath(name: string, scope: Scope): string | undefined {
    const folders = scope.get('PATH')?.values[0]?.split(':').filter(isKnown) ?? [];
    if (folders.length === 0 || Object.hasOwn(BUILTINS, name) || this.modelOf(name)) return undefined;
    return folders
      .map((folder) => this.disk.resolve(scope.cwd, `${folder || '.'}/${name}`))
      .find((file) => this.disk.typeOf(file) === 'file');
  }

  /** After `cp /usr/bin/git g` or `ln -s /usr/bin/git g`, the program of `./g` is git. */
  private programNameOf(word: string, file: string | undefined): string {
    const nameOf = (spelled: string): string => path.basename(withoutUnset(spelled) || spelled).replace(/\.exe$/, '');
    const name = nameOf(word);
    if (file === undefined || this.modelOf(name)) return name;
    const entry = this.disk.changed.get(file);
    const original = nameOf((entry?.type === 'file' ? entry.copyOf : undefined) ?? file);
    return this.modelOf(original) ? original : name;
  }

  /** A file elsewhere that has the name of a familiar program is taken for a shim of it, and is not read. */
  private mayBeScript(file: string, hasModel: boolean): boolean {
    if (INSTALLED_PROGRAM.test(file)) return false;
    return !hasModel || this.disk.changed.has(file) || file.startsWith(`${this.cwd}/`);
  }

  private withRationedOutput({ ok, out }: CommandResult): CommandResult {
    if (!out) return { ok };
    const ask = (): string => {
      this.outputsAsked += 1;
      return this.outputsAsked > MAX_OUTPUTS_ASKED ? UNKNOWN : out();
    };
    return { ok, out: once(ask) };
  }
}
