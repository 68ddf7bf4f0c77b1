// awk. A program of one rule with a simple pattern is followed line by line; any other once, with unknown fields.
import { derivedFrom, isKnown, UNKNOWN } from '../../model/unknown.ts';
import type { Options } from '../../system/options.ts';
import { followCode } from '../code/calls.ts';
import type { Value } from '../code/values.ts';
import { prints, type Process, type Program } from '../process.ts';
import { MAX_LINE, posixRegex } from '../regex.ts';
import { linesIn } from './filters.ts';

const MAX_LINES = 200;
const ONE_RULE =
  /^(?:\/(?<search>(?:\\.|[^/\\])+)\/|NR *(?<comparison>==|>) *(?<number>\d+))? *(?:\{(?<action>(?:[^{}"]|"(?:\\.|[^"\\])*")*)\})?$/;

function variablesFor(options: Options, line?: string): Map<string, Value> {
  const variables = new Map<string, Value>(
    options.values('v').map((each) => [each.replace(/=.*/s, ''), each.slice(each.indexOf('=') + 1)]),
  );
  if (line === undefined) return variables;
  const separator = options.value('F');
  const fields = separator ? line.split(separator) : line.trim().split(/\s+/);
  for (const [at, field] of [line, ...fields].entries()) variables.set(`$${at}`, field);
  return variables.set('$NF', fields.at(-1) ?? '');
}

function run(process: Process, code: string, options: Options, files: string[]): string {
  const rule = ONE_RULE.exec(code.trim())?.groups;
  const { search, comparison, number, action = 'print $0' } = rule ?? {};
  const regex = posixRegex(search ?? '', true);
  const isSimple =
    rule && regex && !/\b(?:if|next|exit|g?sub|getline)\b/.test(action) && (options.value('F') ?? '').length < 2;
  const text = isSimple ? process.readAll(files) : UNKNOWN;
  const lines = linesIn(text);
  if (
    !isKnown(text) ||
    lines.length === 0 ||
    lines.length > MAX_LINES ||
    lines.some((line) => line.length > MAX_LINE)
  ) {
    const printed = followCode(process, code, 'awk', variablesFor(options));
    return /^\s*BEGIN[^{}]*\{[^{}]*\}\s*$/.test(code) ? printed : derivedFrom(text);
  }
  return lines
    .filter(
      (line, at) =>
        regex?.test(line) && (!comparison || (comparison === '>' ? at >= Number(number) : at + 1 === Number(number))),
    )
    .map((line) => followCode(process, action, 'awk', variablesFor(options, line)))
    .join('');
}

export const awk: Program = (process) => {
  const options = process.options('F= v= f= i|include=', true);
  const [code = '', ...files] = options.has('f')
    ? [process.readAll(options.values('f')), ...options.operands]
    : options.operands;
  if (options.values('include').includes('inplace')) process.rewrite(files);
  if (!/system|getline|print.*[|>]/.test(code)) return prints(() => run(process, code, options, files));
  const printed = run(process, code, options, files);
  return prints(() => printed);
};
