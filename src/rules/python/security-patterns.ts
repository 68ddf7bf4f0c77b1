import { argumentsOf, stringValue } from '../../syntax/python.ts';
import { fieldText, partsOf } from '../../syntax/search.ts';
import type { Node } from '../../syntax/trees.ts';
import { anyOf, isPython, judgeNodes, pathHasAny } from '../code/sources.ts';
import type { Rule } from '../rule.ts';

interface Options {
  secret_patterns: string[];
  sql_keywords: string[];
  test_file_markers: string[];
  min_getenv_args_with_default: number;
}

function secretDefault(call: Node, { secret_patterns, min_getenv_args_with_default }: Options): string | undefined {
  if (!/^(?:os\.)?(?:getenv|environ\.get)$/.test(fieldText(call, 'function'))) return undefined;
  const { positional, keywords } = argumentsOf(call);
  const fallback = stringValue(keywords.get('default') ?? positional[min_getenv_args_with_default - 1])?.toLowerCase();
  if (!secret_patterns.some((part) => fallback?.includes(part.toLowerCase()))) return undefined;
  return `the default of ${stringValue(positional[0]) ?? 'this variable'} looks like a secret`;
}

function formattedSql(assignment: Node, start: RegExp): string | undefined {
  let value = assignment.childForFieldName('right');
  while (value?.type === 'parenthesized_expression') value = partsOf(value)[0] ?? null;
  const isSql = start.test(stringValue(value) ?? '') && value?.descendantsOfType('interpolation').length;
  return isSql ? `${fieldText(assignment, 'left')} is SQL built with an f-string` : undefined;
}

function environmentWrite(assignment: Node): string | undefined {
  const target = fieldText(assignment, 'left');
  return target.startsWith('os.environ[') ? `a test sets ${target} for every later test too` : undefined;
}

export const securityPatterns: Rule<Options> = {
  id: 'python.security_patterns',
  applies: isPython,
  async file(file, options) {
    const keyword = String.raw`(?:\s|\\n)*${anyOf(options.sql_keywords)}\b`;
    const isTest = pathHasAny(file.path, options.test_file_markers);
    return [
      ...(await judgeNodes(file, /\b(?:getenv|environ\.get)\s*\(/g, ['call'], (call) => secretDefault(call, options))),
      ...(await judgeNodes(file, new RegExp(`["']${keyword}`, 'gi'), ['assignment'], (assignment) =>
        formattedSql(assignment, new RegExp(`^${keyword}`, 'i')),
      )),
      ...(isTest ? await judgeNodes(file, /\bos\.environ\[/g, ['assignment'], environmentWrite) : []),
    ];
  },
};
