// Follows a short program in another language, and records what its library calls would do.
import { DOWNLOADED, UNKNOWN } from '../../model/unknown.ts';
import { ownValue } from '../arguments.ts';
import { Input } from '../input.ts';
import type { Process } from '../process.ts';
import { Evaluator } from './evaluate.ts';
import type { Language, ParsedCode } from './expression.ts';
import { followFileCall } from './file-calls.ts';
import { gitOfLibrary } from './git-libraries.ts';
import { parseCode } from './parse-code.ts';
import { startProgram, startsProgram } from './program-calls.ts';
import { valueOfCall } from './value-calls.ts';
import { percentFormat, textOf, type CodeCall, type CodeContext, type Value } from './values.ts';

/** Signs that the code prints more often, or in other ways, than is followed. */
const PRINTS_MORE = /\b(?:for|stdout|printf)\b/;

class CodeRun implements CodeContext {
  cwd: string;
  readonly env: Record<string, string> = {};
  readonly printed: string[] = [];
  /** The file of the latest `open(file, "w")`, for the `.write(text)` that follows it. */
  private openedFile?: string;

  constructor(
    readonly proc: Process,
    readonly code: string,
    readonly language: Language,
    private readonly variables: Map<string, Value>,
  ) {
    this.cwd = proc.scope.cwd;
  }

  evaluate(code: string): ParsedCode {
    const { machine } = this.proc;
    const parsed = parseCode(code, this.language, machine);
    new Evaluator(parsed, this.variables, machine.budget, (call) => this.onCall(call)).run();
    return parsed;
  }

  private onCall(call: CodeCall): Value | undefined {
    const { name, owner, args } = call;
    const first = textOf(args[0]);
    if (name === 'getenv' || (name === 'get' && owner === 'environ')) return this.environmentValue(first);
    this.recordEffects(call, first);
    if (name === 'open' && args[1] === 'w') this.openedFile = this.proc.disk.resolve(this.cwd, first);
    return valueOfCall(this, call);
  }

  private environmentValue(name: string): string | undefined {
    const { machine, run } = this.proc;
    return ownValue({ HOME: machine.env.HOME, ...run.env, ...this.env }, name);
  }

  private recordEffects(call: CodeCall, first: string): void {
    const { proc } = this;
    const { name, owner, args, named } = call;
    const evaluatesText = owner === '' && (name === 'eval' || (name === 'exec' && this.language === 'python'));
    const printsLine = name === 'print' || name === 'puts' || (name === 'log' && owner === 'console');
    const git = gitOfLibrary(call, this.code);

    if (name === 'putenv') this.env[first] = textOf(args[1]);
    else if (name === 'update' && owner === 'environ') for (const [key, value] of named) this.env[key] = textOf(value);
    else if (name === 'chdir') this.cwd = proc.disk.resolve(this.cwd, first);
    else if ((name === 'eval' || name === 'exec') && first === DOWNLOADED) proc.exec([DOWNLOADED]);
    else if (evaluatesText) proc.machine.budget.step(() => this.evaluate(first));
    else if (printsLine) this.printLine(call);
    else if (name === 'printf') this.followAwkRedirection(call, percentFormat(first, args.slice(1)));
    else if (name === 'write' && owner === 'open' && this.openedFile) proc.write(this.openedFile, first);
    else if (git) proc.exec(['git', ...git.args], { cwd: git.isHere ? this.cwd : UNKNOWN });
    else if (startsProgram(this, call)) {
      startProgram(this, call);
      this.printed.push(UNKNOWN);
    } else followFileCall(this, call);
  }

  private printLine(call: CodeCall): void {
    const text = `${call.args.map(textOf).join(' ')}\n`;
    // As with `end=""` or `file=log`.
    this.printed.push(call.named.size > 0 ? UNKNOWN : text);
    this.followAwkRedirection(call, text);
  }

  /** `print text > file` and `print text | command` */
  private followAwkRedirection({ named }: CodeCall, text: string): void {
    const file = named.get('>') ?? named.get('>>');
    if (file) this.proc.write(textOf(file));
    const command = named.get('|');
    if (command) this.proc.sh(textOf(command), { input: new Input(() => text) });
  }
}

/**
 * Records what `code` would do, and returns what it prints. A call counts in whichever branch it stands, and one that
 * is not recognised does nothing.
 */
export function followCode(proc: Process, code: string, language: Language, variables: Map<string, Value>): string {
  const run = new CodeRun(proc, code, language, variables);
  const { hasChoice } = run.evaluate(code);
  const isOutputKnown = run.printed.length === 1 && !hasChoice && !PRINTS_MORE.test(code);
  return isOutputKnown ? run.printed.join('') : UNKNOWN;
}
