// make: the recipes that its goals would surely run. Pattern rules and most functions stay unknown.
import { isKnown, UNKNOWN, UNSET, withoutUnset } from '../../model/unknown.ts';
import { both, not, type Truth } from '../conditions.ts';
import type { Process, Program } from '../process.ts';
import { followScript } from './shells.ts';

const MAX_DEPTH = 3;
const RULE = /^([^:=]+)::?((?:\([^()]*\)|[^;=(]|\((?![^()]*\)))*)(?:;(.*))?$/;

interface Rule {
  needs: string[];
  recipe: string[];
}

const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

class Makefile {
  readonly rules = new Map<string, Rule>();
  private readonly variables = new Map<string, string>();
  private readonly exported = new Set<string>();
  /** Other makefiles, which are not read, may set any variable. */
  private includes = false;
  private readonly done = new Set<string>();
  private readonly expanding = new Set<string>();

  constructor(
    private readonly process: Process,
    private readonly cwd: string,
    private readonly given: Map<string, string>,
    private readonly script: string | undefined,
  ) {}

  private sh(text: string): string {
    const { cwd, script, process } = this;
    const exported = [...this.exported, ...this.given.keys()].map((name) => [name, this.valueOf(name)] as const);
    const MAKELEVEL = String(Number(process.run.env.MAKELEVEL ?? 0) + 1);
    process.sh(text, { cwd, script, env: { ...Object.fromEntries(exported), MAKELEVEL } });
    return UNKNOWN;
  }

  private valueOf(name: string): string {
    const { run, machine } = this.process;
    if (name.startsWith('shell '))
      return this.expanding.has('shell') ? UNKNOWN : this.guarded('shell', () => this.sh(name.slice(6)));
    const text = this.given.get(name) ?? this.variables.get(name);
    if (text !== undefined) return this.expanding.has(name) ? UNKNOWN : this.guarded(name, () => this.expand(text));
    const preset = new Map([['MAKE', 'make'], ['RM', 'rm -f'], ['CURDIR', this.cwd], ...Object.entries(run.env)]).get(
      name,
    );
    return preset ?? (/^\w+$/.test(name) && !(name in machine.env) && !this.includes ? UNSET : UNKNOWN);
  }

  private guarded(name: string, work: () => string): string {
    this.expanding.add(name);
    const value = this.process.machine.step(work);
    this.expanding.delete(name);
    return value;
  }

  private expand(text: string): string {
    // Each open bracket starts a new item, and its closer replaces the item by its value.
    const open: { closer?: string; isReference?: boolean; text: string }[] = [{ text: '' }];
    for (const [token] of text.matchAll(/\$.|[(){}]|[^$(){}]+/gs)) {
      let piece = token === '$$' ? '$' : token;
      if (/^\$[({]$/.test(token) || (token === '(' && open.length > 1)) {
        open.push({ closer: token.endsWith('(') ? ')' : '}', isReference: token !== '(', text: '' });
        continue;
      }
      if (token === open.at(-1)?.closer) {
        const { isReference, text: inner = '' } = open.pop() ?? {};
        piece = isReference ? this.valueOf(inner) : `(${inner})`;
      } else if (/^\$[^$]/.test(token)) piece = this.valueOf(token.slice(1));
      this.process.machine.spend(piece.length);
      const top = open.at(-1);
      if (top) top.text += piece;
    }
    return open[0]?.text ?? '';
  }

  private condition(kind: string, argument: string): Truth {
    const text = withoutUnset(kind.endsWith('def') ? this.valueOf(argument) : this.expand(argument));
    const [, left, right] = /^\((.*), *(.*)\)$/.exec(text) ?? [];
    const truth = !isKnown(text)
      ? undefined
      : kind.endsWith('def')
        ? text !== ''
        : left === undefined
          ? undefined
          : left === right;
    return kind.startsWith('ifn') ? not(truth) : truth;
  }

  private assign(name: string, operator: string, text: string): void {
    const old = this.variables.get(name) ?? this.process.run.env[name];
    if (operator === '?' && old !== undefined) return;
    const value =
      operator === '!'
        ? this.sh(this.expand(text))
        : operator.startsWith(':')
          ? this.expand(text).replaceAll('$', '$$$$')
          : text;
    this.variables.set(name, operator === '+' && old ? `${old} ${value}` : value);
  }

  /** Leaves out the parts under a condition that is false or unknown. */
  read(text: string): void {
    const conditions: Truth[] = [];
    let current: Rule[] = [];
    const joined = text.replace(/\\\n\t?/g, ' ').replace(/^define +(\S+)[^]*?^endef/gm, `$1 = ${UNKNOWN}`);
    for (const whole of joined.split('\n')) {
      const line = whole.startsWith('\t') ? '' : whole.replace(/#.*/, '').trim();
      const [, keyword, argument = ''] = /^(ifn?eq|ifn?def|else|endif)\b\s*(.*)/.exec(line) ?? [];
      if (keyword === 'endif') conditions.pop();
      else if (keyword === 'else') conditions.push(both(not(conditions.pop()), argument ? undefined : true));
      else if (keyword) conditions.push(this.condition(keyword, argument));
      if (keyword || !conditions.every(Boolean)) continue;
      const [, isExported, name, operator = '', value = ''] =
        /^(export +)?([\w.-]+)\s*([?+!]|:*)=\s*(.*)/.exec(line) ?? [];
      const [, targets, needs = '', inline] = RULE.exec(line) ?? [];
      if (line) current = [];
      this.includes ||= /^[-s]?include /.test(line);
      if (name) {
        this.assign(name, operator, value);
        if (isExported) this.exported.add(name);
      } else if (targets) {
        current = wordsOf(this.expand(targets)).map((target) => {
          const rule = this.rules.get(target) ?? { needs: [], recipe: [] };
          this.rules.set(target, { needs: [...rule.needs, ...wordsOf(this.expand(needs))], recipe: rule.recipe });
          return rule;
        });
      }
      const command = whole.startsWith('\t') ? whole : name ? undefined : inline;
      if (command) for (const { recipe } of current) recipe.push(command);
    }
  }

  get defaultGoal(): string {
    return this.variables.get('.DEFAULT_GOAL') ?? [...this.rules.keys()].find((name) => !/^\.|%/.test(name)) ?? '';
  }

  build(target: string): void {
    const { process, rules } = this;
    const rule = rules.get(target);
    if (!rule || this.done.has(target)) return;
    this.done.add(target);
    for (const need of rule.needs) process.machine.step(() => this.build(need));
    // A file that is there may be up to date.
    if (!rules.get('.PHONY')?.needs.includes(target) && process.disk.typeOf(process.disk.resolve(this.cwd, target)))
      return;
    this.variables
      .set('@', target)
      .set('<', rule.needs[0] ?? '')
      .set('^', rule.needs.join(' '));
    const lines = rule.recipe.map((line) => this.expand(line).replace(/^[\s@+-]+/, ''));
    for (const text of rules.has('.ONESHELL') ? [lines.join('\n')] : lines) this.sh(text);
  }
}

export const make: Program = (process) => {
  const options = process.options(
    'f|makefile|file= E|eval= q|t|n|just-print|dry-run C|directory= I= o= W= v|h|version|help',
  );
  if (options.has('dry-run', 'help') || Number(process.run.env.MAKELEVEL) >= MAX_DEPTH) return undefined;
  const cwd = options.values('directory').reduce((from, to) => process.disk.resolve(from, to), process.scope.cwd);
  const at = (name: string): string => (/^[-/]/.test(name) ? name : `${cwd}/${name}`);
  const file =
    options.value('file') ?? ['GNUmakefile', 'makefile', 'Makefile'].find((name) => process.disk.typeOf(at(name)));
  const settings = options.operands.filter((word) => word.includes('='));
  const given = new Map(settings.map((word) => [word.replace(/:?=.*/s, ''), word.slice(word.indexOf('=') + 1)]));
  // A bare number is the value of -j.
  const goals = options.operands.filter((word) => !word.includes('=') && !/^\d+$/.test(word));
  return followScript(process, at(file ?? '/dev/null'), (text, script) => {
    const makefile = new Makefile(process, cwd, given, script && `${script}#${goals.join(' ')}`);
    makefile.read([...options.values('eval'), text].join('\n'));
    for (const goal of goals.length > 0 ? goals : [makefile.defaultGoal]) makefile.build(goal);
    return undefined;
  });
};
