// The variables of a makefile. Of make's functions, only `$(shell …)` is followed.
import { UNKNOWN, UNSET } from '../../model/unknown.ts';
import { ownValue } from '../arguments.ts';
import type { Process } from '../process.ts';

/** `$x`, `$(` or `$$`; a bracket; or other text. */
const REFERENCE_TOKEN = /\$.|[(){}]|[^$(){}]+/gs;

interface OpenBracket {
  closer: string;
  /** False for a plain parenthesis inside a reference. */
  isReference: boolean;
  /** The text that came before it. */
  before: string;
}

export class MakeVariables {
  readonly declared = new Map<string, string>();
  readonly exported = new Set<string>();
  /** Other makefiles, which are not read, may set any variable. */
  hasIncludes = false;
  private readonly expanding = new Set<string>();

  /** `given` has the variables of the command line. */
  constructor(
    private readonly proc: Process,
    readonly cwd: string,
    private readonly given: Map<string, string>,
    private readonly script: string | undefined,
  ) {}

  /** Runs shell text with the variables that are exported. Its output is not worked out. */
  sh(text: string): string {
    const { cwd, script, proc } = this;
    const exported = [...this.exported, ...this.given.keys()].map((name) => [name, this.valueOf(name)] as const);
    const MAKELEVEL = String(Number(proc.run.env.MAKELEVEL ?? 0) + 1);
    proc.sh(text, { cwd, script, env: { ...Object.fromEntries(exported), MAKELEVEL } });
    return UNKNOWN;
  }

  valueOf(name: string): string {
    const { run, machine } = this.proc;
    if (name.startsWith('shell ')) return this.unlessCircular('shell', () => this.sh(name.slice('shell '.length)));
    const text = this.given.get(name) ?? this.declared.get(name);
    if (text !== undefined) return this.unlessCircular(name, () => this.expand(text));
    const preset = ownValue({ MAKE: 'make', RM: 'rm -f', CURDIR: this.cwd, ...run.env }, name);
    const isSurelyUnset = /^\w+$/.test(name) && !(name in machine.env) && !this.hasIncludes;
    return preset ?? (isSurelyUnset ? UNSET : UNKNOWN);
  }

  private unlessCircular(name: string, expand: () => string): string {
    if (this.expanding.has(name)) return UNKNOWN;
    this.expanding.add(name);
    const value = this.proc.machine.budget.step(expand);
    this.expanding.delete(name);
    return value;
  }

  expand(source: string): string {
    const open: OpenBracket[] = [];
    /** The text since the innermost open bracket. */
    let text = '';
    for (const [token] of source.matchAll(REFERENCE_TOKEN)) {
      const innermost = open.at(-1);
      if (token === '$(' || token === '${' || (token === '(' && innermost)) {
        open.push({ closer: token === '${' ? '}' : ')', isReference: token !== '(', before: text });
        text = '';
        continue;
      }
      let piece = token;
      if (token === innermost?.closer) {
        open.pop();
        piece = innermost.isReference ? this.valueOf(text) : `(${text})`;
        text = innermost.before;
      } else if (token === '$$') piece = '$';
      else if (token.startsWith('$')) piece = this.valueOf(token.slice(1));
      this.proc.machine.budget.spend(piece.length);
      text += piece;
    }
    return open[0]?.before ?? text;
  }

  /** `operator` is what stands before the `=`. */
  assign(name: string, operator: string, text: string): void {
    const old = this.declared.get(name) ?? this.proc.run.env[name];
    if (operator === '?' && old !== undefined) return;
    if (operator === '!') this.declared.set(name, this.sh(this.expand(text)));
    // `:=` expands now, so the dollars in the result are doubled against the expansion at each use.
    else if (operator.startsWith(':'))
      this.declared.set(
        name,
        this.expand(text).replaceAll('$', () => '$$'),
      );
    else this.declared.set(name, operator === '+' && old ? `${old} ${text}` : text);
  }
}
