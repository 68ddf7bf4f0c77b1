import { clip } from '../../system/text.ts';
import type { Hit, Rule } from '../rule.ts';

export interface ConventionOptions {
  allowed_types: string[];
  require_scope: boolean;
  max_header_length: number;
  ignored_prefixes: string[];
}

const HEADER = /^([A-Za-z][\w-]*)(?:\(([^()]*)\))?!?: +\S/;
const SCOPE = /^[\p{L}\p{N}_./@-]+(?:, ?[\p{L}\p{N}_./@-]+)*$/u;

export const typeOf = (message: string): string | undefined => HEADER.exec(message)?.[1];

function headerFaults(
  header: string,
  { allowed_types, require_scope, max_header_length }: ConventionOptions,
): string[] {
  const [, type, scope] = HEADER.exec(header) ?? [];
  const form = require_scope ? '"type(scope): subject"' : '"type: subject" or "type(scope): subject"';
  const types = allowed_types.join(', ');
  const { length } = Array.from(header);
  return [
    length > max_header_length && `the first line has ${length} characters; the limit is ${max_header_length}`,
    !type && `the first line must read ${form}, with one of the types ${types}`,
    type && !allowed_types.includes(type) && `the type "${clip(type, 30)}" is not one of ${types}`,
    type && require_scope && scope === undefined && `the first line lacks a scope, as in ${form}`,
    scope !== undefined && !SCOPE.test(scope) && 'a scope is made of letters, digits and _ . - / @',
  ].filter((fault) => typeof fault === 'string');
}

export function conventionHits(text: string, options: ConventionOptions): Hit[] {
  const [header = '', second = ''] = text.trim().split(/\r?\n/, 2);
  if (!header) return [{ message: 'the message is empty', line: 1 }];
  if (options.ignored_prefixes.some((prefix) => header.startsWith(prefix))) return [];
  return [
    ...headerFaults(header.trimEnd(), options).map((message) => ({ message, line: 1 })),
    ...(second.trim() ? [{ message: 'an empty line must follow the first line', line: 2 }] : []),
  ];
}

export const convention: Rule<ConventionOptions> = { id: 'commit.convention', message: conventionHits };
