// What the model of a program gets: its arguments and input, and ways to say what it would do.
import path from 'node:path';
import { isKnown, UNKNOWN } from '../model/unknown.ts';
import { isDevice } from '../system/files.ts';
import { parseOptions, type Options } from '../system/options.ts';
import { once } from '../system/values.ts';
import type { Disk } from './disk.ts';
import type { Effect, FileEffect, Outcome, Run } from './effects.ts';
import { ownerLoses } from './modes.ts';
import type { Scope } from './scope.ts';

/** This many rounds of a loop are always followed. */
export const SHORT_LOOP = 8;

/** Standard input. */
export class Input {
  offset = 0;
  private all: () => string;

  constructor(text: () => string = () => '') {
    this.all = once(text);
  }

  /** From now on it reads what `other` has left. */
  switchTo(other: Input): void {
    if (other !== this) [this.all, this.offset] = [other.all, other.offset];
  }

  rest(): string {
    return this.all().slice(this.offset);
  }

  /** Undefined at the end. */
  take(delimiter: string): string | undefined {
    const rest = this.rest();
    const [item = ''] = rest.split(delimiter, 1);
    this.offset += Math.min(rest.length, item.length + 1);
    return rest ? item : undefined;
  }
}

/** Returns nothing when neither its status nor its output can be known. */
export type Program = (process: Process) => Outcome | undefined;

/** The analysis of one command, which all of its shells and programs share. */
export interface Machine {
  readonly disk: Disk;
  readonly effects: Effect[];
  /** The environment that the command starts in, as far as it is known. */
  readonly env: NodeJS.ProcessEnv;
  /** What is open as /dev/fd/N: something to read, or what takes the text that is written. */
  readonly descriptors: Map<string, Input | ((text: string) => void)>;
  branch: string;
  isDetached: boolean;
  /** So much has been followed that a long loop now gets one more round, with unknown values. */
  readonly isTired: boolean;
  /** Counts a step, and guards the depth. */
  step<T>(work: () => T): T;
  /** Counts characters that are produced, and guards their total. */
  spend(characters: number): void;
  /** Follows a script from the disk. One that is too complex is given up, and does not count against the command. */
  attempt(script: string, work: () => Outcome | undefined): Outcome | undefined;
  /** Runs shell text in `scope`. */
  evaluate(text: string, scope: Scope, input: Input): Outcome;
  /** Runs a builtin or a program. */
  execute(argv: string[], scope: Scope, input: Input): Outcome;
  /** Runs the exit traps of a shell. */
  finish(scope: Scope): void;
}

export interface ChildOptions {
  cwd?: string;
  /** Undefined removes a variable. */
  env?: Record<string, string | undefined>;
  input?: Input;
  isDetached?: boolean;
  /** For a shell: `$0`, then the arguments. */
  parameters?: string[];
  /** For a shell: the file that the text is from. */
  script?: string;
  /** For a shell: `set -o` and `shopt` names. */
  shellOptions?: string[];
}

export const prints = (text: () => string): Outcome => ({ out: text });
export const outputOf = (outcomes: Outcome[]): Outcome =>
  prints(() => outcomes.map(({ out }) => out?.() ?? '').join(''));

/** The file operations of one shell. */
export class Files {
  constructor(
    readonly machine: Machine,
    readonly scope: Scope,
    readonly input: Input,
  ) {}

  get disk(): Disk {
    return this.machine.disk;
  }

  path(file: string, followLast = true): string {
    return this.disk.resolve(this.scope.cwd, file, followLast);
  }

  isDirectory(file: string): boolean {
    return this.disk.typeOf(this.path(file)) === 'directory';
  }

  read(file: string, maxBytes?: number): string {
    if (file === '/dev/null') return '';
    if (/^(?:-|\/dev\/stdin|\/dev\/fd\/0|\/proc\/self\/fd\/0)$/.test(file)) return this.input.rest();
    const open = this.machine.descriptors.get(file);
    const text = open instanceof Input ? open.rest() : this.disk.read(this.path(file), maxBytes);
    this.machine.spend(text.length / 8);
    return text;
  }

  /** For a file that is only passed on, of which a command may name thousands. */
  readData(file: string, maxBytes?: number): string {
    const text = this.machine.isTired && file !== '-' ? UNKNOWN : this.read(file, maxBytes);
    this.machine.spend(text.length);
    return text;
  }

  /** Records an effect on a path that is already resolved. */
  note(kind: FileEffect['kind'], file: string, more: Partial<FileEffect> = {}): void {
    this.machine.spend(100 + (more.content?.length ?? 0) / 8);
    this.machine.effects.push({ kind, path: file, branch: this.machine.branch, script: this.scope.script, ...more });
  }

  write(
    file: string,
    text = UNKNOWN,
    { append = false, edit }: { append?: boolean; edit?: FileEffect['edit'] } = {},
  ): void {
    const target = this.path(file);
    const open = this.machine.descriptors.get(target);
    if (typeof open === 'function') this.machine.step(() => open(text));
    if (!file || isDevice(target)) return;
    const content = append && this.disk.typeOf(target) ? this.disk.read(target) + text : text;
    this.note('write', target, { content, edit });
    this.disk.changed.set(target, { type: 'file', content });
  }

  /** Changes each of `files` where it is. `contentOf` gives the result where that can be known. */
  rewrite(files: string[], contentOf?: (file: string) => string | undefined): Outcome {
    for (const file of files) this.write(file, contentOf?.(file));
    return {};
  }

  /** Without a `mode`, anything may be taken away. */
  changeMode(file: string, mode?: string, isRecursive = false): void {
    const loses = mode === undefined ? ['r', 'x'] : ownerLoses(mode);
    if (loses.length > 0) this.note('lock', this.path(file), { isRecursive, loses });
  }

  remove(file: string, isRecursive: boolean, kind: 'delete' | 'move' = 'delete'): void {
    if (!file) return;
    const target = this.path(file, false);
    if (!isRecursive && this.disk.typeOf(target) === 'directory') return;
    this.note(kind, target, { isRecursive });
    this.disk.changed.set(target, { type: undefined });
  }

  makeDirectory(directory: string): void {
    const target = this.path(directory);
    if (!this.disk.typeOf(target)) this.note('mkdir', target);
    for (let folder = target; folder.startsWith('/') && !this.disk.typeOf(folder); folder = path.dirname(folder))
      this.disk.changed.set(folder, { type: 'directory' });
  }
}

export class Process extends Files {
  readonly args: string[];

  constructor(
    machine: Machine,
    scope: Scope,
    input: Input,
    readonly run: Run,
  ) {
    super(machine, scope, input);
    this.args = run.args;
  }

  options(spec = '', stopAtOperand = false): Options {
    return parseOptions(this.args, spec, stopAtOperand);
  }

  /** The text of `files`, or standard input when there are none. */
  readAll(files: string[]): string {
    return (files.length > 0 ? files : ['-']).map((file) => this.readData(file)).join('');
  }

  /** Does `work` for each item while there is time, and then once for the `unknown` rest. */
  repeat<T>(items: T[], unknown: T, work: (item: T) => Outcome): Outcome {
    const outcomes: Outcome[] = [];
    for (const item of items) {
      const isLast = this.machine.isTired && outcomes.length >= SHORT_LOOP;
      outcomes.push(work(isLast ? unknown : item));
      if (isLast) break;
    }
    return outputOf(outcomes);
  }

  private start(options: ChildOptions, work: (scope: Scope, input: Input) => Outcome): Outcome {
    const { machine } = this;
    const scope = this.scope.child();
    if (options.cwd !== undefined) scope.cwd = this.path(options.cwd);
    for (const [name, value] of Object.entries(options.env ?? {})) {
      if (value === undefined) scope.variables.delete(name);
      else scope.set(name, [value], { isExported: true, isCertain: isKnown(value) });
    }
    const wasDetached = machine.isDetached;
    machine.isDetached ||= options.isDetached === true;
    const { out } = work(scope, options.input ?? this.input);
    machine.isDetached = wasDetached;
    return { out };
  }

  /** Starts another program. */
  exec(argv: string[], options: ChildOptions = {}): Outcome {
    return this.start(options, (scope, input) => this.machine.execute(argv, scope, input));
  }

  /** Starts a new shell on `text`. */
  sh(text: string, options: ChildOptions = {}): Outcome {
    return this.start(options, (scope, input) => {
      const [name = 'sh', ...positional] = options.parameters ?? [];
      scope.set('0', [name]);
      scope.options = new Set(options.shellOptions);
      Object.assign(scope, { positional, script: options.script ?? scope.script });
      const outcome = this.machine.evaluate(text, scope, input);
      this.machine.finish(scope);
      return outcome;
    });
  }
}
