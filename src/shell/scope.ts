// The state of one shell: its variables, functions and working directory.
import type { Function as FunctionNode } from 'unbash';

export interface Variable {
  /** One item, unless it is an array. */
  values: string[];
  isExported: boolean;
  /** False when this is only one of the values that it may have. No branch is ruled out by such a value. */
  isCertain: boolean;
}

export class Scope {
  variables = new Map<string, Variable>();
  functions = new Map<string, { node: FunctionNode; isGivenText: boolean }>();
  aliases = new Map<string, string>();
  /** `set -o` and `shopt` names. */
  options = new Set<string>();
  /** `$1` onwards. */
  positional: string[] = [];
  directoryStack: string[] = [];
  /** What `trap` leaves to run when this shell ends. */
  traps: string[] = [];
  /** What `local` hid in the function that is running. */
  hidden?: Map<string, Variable | undefined>;
  halt?: 'exit' | 'return' | 'break' | 'continue';
  /** Where the shell stays if the last `cd`, to a directory that is not there, fails. */
  cwdOnFailure?: string;
  /** The script file that is running. */
  script?: string;
  /** The syntax tree that is running has positions in the text that was given. */
  isGivenText = false;

  constructor(public cwd: string) {}

  /** A subshell. */
  fork(): Scope {
    return Object.assign(new Scope(this.cwd), {
      variables: new Map(this.variables),
      functions: new Map(this.functions),
      aliases: new Map(this.aliases),
      options: new Set(this.options),
      positional: this.positional,
      script: this.script,
      isGivenText: this.isGivenText,
    });
  }

  /** A new shell process, which gets only what is exported. */
  child(): Scope {
    return Object.assign(new Scope(this.cwd), {
      variables: new Map([...this.variables].filter(([, { isExported }]) => isExported)),
      functions: new Map(this.functions),
      script: this.script,
    });
  }

  set(name: string, values: string[], { isExported = false, isCertain = true } = {}): void {
    const wasExported = this.variables.get(name)?.isExported === true || this.options.has('allexport');
    this.variables.set(name, { values, isExported: isExported || wasExported, isCertain });
  }

  restore(saved: Map<string, Variable | undefined>): void {
    for (const [name, variable] of saved) {
      if (variable) this.variables.set(name, variable);
      else this.variables.delete(name);
    }
  }

  environment(): Record<string, string> {
    const exported = [...this.variables].filter(([, { isExported }]) => isExported);
    return Object.fromEntries(exported.map(([name, { values }]) => [name, values[0] ?? '']));
  }
}
