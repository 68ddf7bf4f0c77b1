// awk. A program of one rule with a simple pattern is followed line by line; any other once, with unknown fields.
import { derivedFrom, isKnown, UNKNOWN } from '../../model/unknown.ts';
import type { Options } from '../../system/options.ts';
import { splitAssignment } from '../arguments.ts';
import { followCode } from '../code/follow.ts';
import type { Value } from '../code/values.ts';
import type { Process, Program } from '../process.ts';
import { MAX_MATCHED_LINE, posixRegex } from '../regex.ts';
import { prints } from '../result.ts';
import { linesIn } from '../text.ts';

const MAX_LINES = 200;
/** `/search/ { action }` or `NR > 1 { action }`, of which either half may be left out. */
const ONE_RULE =
  /^(?:\/(?<search>(?:\\.|[^/\\])+)\/|NR *(?<comparison>==|>) *(?<number>\d+))? *(?:\{(?<action>(?:[^{}"]|"(?:\\.|[^"\\])*")*)\})?$/;
const NOT_FOLLOWED = /\b(?:if|next|exit|g?sub|getline)\b/;
const ONLY_BEGIN = /^\s*BEGIN[^{}]*\{[^{}]*\}\s*$/;
const MAY_HAVE_EFFECTS = /system|getline|print.*[|>]/;

interface SimpleRule {
  action: string;
  selects: (line: string, lineNumber: number) => boolean;
}

function simpleRuleOf(code: string): SimpleRule | undefined {
  const groups = ONE_RULE.exec(code.trim())?.groups;
  if (!groups) return undefined;
  const { search = '', comparison, number, action = 'print $0' } = groups;
  const regex = posixRegex(search, true);
  if (!regex || NOT_FOLLOWED.test(action)) return undefined;
  if (comparison === '>') return { action, selects: (_, lineNumber) => lineNumber > Number(number) };
  if (comparison === '==') return { action, selects: (_, lineNumber) => lineNumber === Number(number) };
  return { action, selects: (line) => regex.test(line) };
}

function variablesFor(options: Options, line?: string): Map<string, Value> {
  const variables = new Map<string, Value>(options.values('v').map(splitAssignment));
  if (line === undefined) return variables;
  const separator = options.value('F');
  const fields = separator ? line.split(separator) : line.trim().split(/\s+/);
  for (const [at, field] of [line, ...fields].entries()) variables.set(`$${at}`, field);
  variables.set('$NF', fields.at(-1) ?? '');
  return variables;
}

/** Returns what the program prints. */
function followAwk(proc: Process, code: string, options: Options, files: string[]): string {
  const splitsAtRegex = (options.value('F') ?? '').length > 1;
  const rule = splitsAtRegex ? undefined : simpleRuleOf(code);
  const text = rule ? proc.readAll(files) : UNKNOWN;
  const lines = linesIn(text);
  const isSmall = lines.length <= MAX_LINES && lines.every((line) => line.length <= MAX_MATCHED_LINE);
  if (rule && isKnown(text) && lines.length > 0 && isSmall) {
    const selected = lines.filter((line, at) => rule.selects(line, at + 1));
    return selected.map((line) => followCode(proc, rule.action, 'awk', variablesFor(options, line))).join('');
  }
  const printed = followCode(proc, code, 'awk', variablesFor(options));
  return ONLY_BEGIN.test(code) ? printed : derivedFrom(text);
}

export const awk: Program = (proc) => {
  const options = proc.options('F= v= f= i|include=', true);
  const code = options.has('f') ? proc.readAll(options.values('f')) : (options.operands[0] ?? '');
  const files = options.has('f') ? options.operands : options.operands.slice(1);
  if (options.values('include').includes('inplace')) proc.rewrite(files);
  // A program that only prints is followed when something uses its output.
  if (!MAY_HAVE_EFFECTS.test(code)) return prints(() => followAwk(proc, code, options, files));
  const printed = followAwk(proc, code, options, files);
  return prints(() => printed);
};
