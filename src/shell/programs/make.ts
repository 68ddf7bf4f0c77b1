// make: the recipes that its goals would surely run. Pattern rules stay unknown.
import { isKnown, UNKNOWN, withoutUnset } from '../../model/unknown.ts';
import { splitAssignment } from '../arguments.ts';
import type { Process, Program } from '../process.ts';
import { both, not, type Truth } from '../truth.ts';
import { MakeVariables } from './make-variables.ts';
import { followScript } from './scripts.ts';

const MAX_NESTED_MAKES = 3;
const MAKE_OPTIONS = 'f|makefile|file= E|eval= q|t|n|just-print|dry-run C|directory= I= o= W= v|h|version|help';
const FILE_NAMES = ['GNUmakefile', 'makefile', 'Makefile'];

/** `targets: needs`, perhaps with `; recipe`. An `=` outside parentheses makes it an assignment. */
const RULE = /^([^:=]+)::?((?:\([^()]*\)|[^;=(]|\((?![^()]*\)))*)(?:;(.*))?$/;
/** `export NAME := value` */
const ASSIGNMENT = /^(export +)?([\w.-]+)\s*([?+!]|:*)=\s*(.*)/;
const CONDITIONAL = /^(ifn?eq|ifn?def|else|endif)\b\s*(.*)/;
const INCLUDE = /^[-s]?include /;
const DEFINE_BLOCK = /^define +(\S+)[^]*?^endef/gm;

interface Rule {
  needs: string[];
  recipe: string[];
}

const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

class Makefile {
  private readonly rules = new Map<string, Rule>();
  private readonly built = new Set<string>();
  /** The conditionals around the line that is being read. */
  private readonly conditions: Truth[] = [];
  /** The rules that an indented line belongs to. */
  private openRules: Rule[] = [];

  constructor(
    private readonly proc: Process,
    private readonly variables: MakeVariables,
  ) {}

  /** Leaves out the parts under a condition that is false or unknown. */
  read(text: string): void {
    const joined = text.replace(/\\\n\t?/g, ' ').replace(DEFINE_BLOCK, `$1 = ${UNKNOWN}`);
    for (const line of joined.split('\n')) {
      const isActive = this.conditions.every(Boolean);
      if (line.startsWith('\t')) {
        if (isActive) this.addToRecipes(line);
        continue;
      }
      const statement = line.replace(/#.*/, '').trim();
      const [, keyword, argument = ''] = CONDITIONAL.exec(statement) ?? [];
      if (keyword) this.readConditional(keyword, argument);
      else if (isActive && statement) this.readStatement(statement);
    }
  }

  private addToRecipes(line: string): void {
    for (const { recipe } of this.openRules) recipe.push(line);
  }

  private readConditional(keyword: string, argument: string): void {
    const { conditions } = this;
    if (keyword === 'endif') conditions.pop();
    else if (keyword === 'else') {
      const isReached = not(conditions.pop());
      // The test of `else ifeq …` is not worked out.
      conditions.push(argument ? both(isReached, undefined) : isReached);
    } else {
      const truth = keyword.endsWith('def') ? this.isDefined(argument) : this.areEqual(argument);
      conditions.push(keyword.startsWith('ifn') ? not(truth) : truth);
    }
  }

  private isDefined(name: string): Truth {
    const value = withoutUnset(this.variables.valueOf(name));
    return isKnown(value) ? value !== '' : undefined;
  }

  /** `(left, right)` */
  private areEqual(argument: string): Truth {
    const text = withoutUnset(this.variables.expand(argument));
    const [, left, right] = /^\((.*), *(.*)\)$/.exec(text) ?? [];
    return isKnown(text) && left !== undefined ? left === right : undefined;
  }

  private readStatement(statement: string): void {
    const { variables } = this;
    this.openRules = [];
    if (INCLUDE.test(statement)) variables.hasIncludes = true;
    const [, isExported, name, operator = '', value = ''] = ASSIGNMENT.exec(statement) ?? [];
    if (name) {
      variables.assign(name, operator, value);
      if (isExported) variables.exported.add(name);
      return;
    }
    const [, targets, needs = '', inlineRecipe] = RULE.exec(statement) ?? [];
    if (!targets) return;
    for (const target of wordsOf(variables.expand(targets))) {
      const rule = this.rules.get(target) ?? { needs: [], recipe: [] };
      rule.needs = [...rule.needs, ...wordsOf(variables.expand(needs))];
      this.rules.set(target, rule);
      this.openRules.push(rule);
    }
    if (inlineRecipe) this.addToRecipes(inlineRecipe);
  }

  get defaultGoal(): string {
    const isOrdinary = (target: string): boolean => !target.startsWith('.') && !target.includes('%');
    return this.variables.declared.get('.DEFAULT_GOAL') ?? [...this.rules.keys()].find(isOrdinary) ?? '';
  }

  build(target: string): void {
    const { proc, rules, variables } = this;
    const rule = rules.get(target);
    if (!rule || this.built.has(target)) return;
    this.built.add(target);
    for (const need of rule.needs) proc.machine.budget.step(() => this.build(need));
    const isPhony = rules.get('.PHONY')?.needs.includes(target);
    const mayBeUpToDate = !isPhony && proc.disk.typeOf(proc.disk.resolve(variables.cwd, target)) !== undefined;
    if (mayBeUpToDate) return;
    variables.declared.set('@', target);
    variables.declared.set('<', rule.needs[0] ?? '');
    variables.declared.set('^', rule.needs.join(' '));
    const lines = rule.recipe.map((line) => variables.expand(line).replace(/^[\s@+-]+/, ''));
    for (const text of rules.has('.ONESHELL') ? [lines.join('\n')] : lines) variables.sh(text);
  }
}

export const make: Program = (proc) => {
  const options = proc.options(MAKE_OPTIONS);
  if (options.has('dry-run', 'help') || Number(proc.run.env.MAKELEVEL) >= MAX_NESTED_MAKES) return undefined;
  const cwd = options.values('directory').reduce((from, to) => proc.disk.resolve(from, to), proc.scope.cwd);
  const inCwd = (name: string): string => (/^[-/]/.test(name) ? name : `${cwd}/${name}`);
  // `--eval` needs no makefile.
  const file = options.value('file') ?? FILE_NAMES.find((name) => proc.disk.typeOf(inCwd(name))) ?? '/dev/null';
  const settings = options.operands.filter((word) => word.includes('=')).map(splitAssignment);
  const given = new Map(settings.map(([name, value]) => [name.replace(/:$/, ''), value]));
  // A bare number is the value of -j.
  const goals = options.operands.filter((word) => !word.includes('=') && !/^\d+$/.test(word));
  return followScript(proc, inCwd(file), (text, script) => {
    const makefile = new Makefile(proc, new MakeVariables(proc, cwd, given, script && `${script}#${goals.join(' ')}`));
    makefile.read([...options.values('eval'), text].join('\n'));
    for (const goal of goals.length > 0 ? goals : [makefile.defaultGoal]) makefile.build(goal);
    return undefined;
  });
};
