// Finds secrets by the patterns of policy/secrets.json, for the security rules and for `redact`.
// The data is part of the bundle, so that a message about damaged files can still be redacted.
import data from '../../policy/secrets.json' with { type: 'json' };
import type { SecretPatterns } from './secret-schema.ts';
import { once } from './values.ts';

export const SECRET_PATTERNS: SecretPatterns = data;

export interface Secret {
  kind: string;
  index: number;
  value: string;
}

export const hasMark = (text: string, marks: string[]): boolean => marks.some((mark) => text.includes(mark));

/** One pass for all tokens is several times faster than one for each. */
const anyToken = once(() => new RegExp(SECRET_PATTERNS.tokens.map(({ pattern }) => pattern).join('|'), 'g'));

/** What may stand before a token: no letter or digit, except in an escape such as "\n", "%3D" or a colour's "[1m". */
const WORD_BOUNDARY = /(?:^|[^A-Za-z0-9]|\\[nrt]|%[0-9A-F]{2}|[[;]\d{1,3}m)$/;

/** As a part of `anyToken`, this test would triple its time. */
const startsWord = (text: string, index: number): boolean =>
  WORD_BOUNDARY.test(text.slice(Math.max(0, index - 5), index));

export const replaceTokens = (text: string, replacement: string): string =>
  text.replace(anyToken(), (token, index: number) => (startsWord(text, index) ? replacement : token));

function kindOfToken(token: string): string {
  return SECRET_PATTERNS.tokens.find(({ pattern }) => token.search(pattern) === 0)?.kind ?? 'a token';
}

export function tokensIn(text: string): Secret[] {
  return [...text.matchAll(anyToken())]
    .filter(({ index }) => startsWord(text, index))
    .map(({ 0: value, index }) => ({ kind: kindOfToken(value), index, value }));
}

export const labelledRegex = ({ pattern, ignore_case }: SecretPatterns['labelled'][number]): RegExp =>
  new RegExp(pattern, ignore_case ? 'gi' : 'g');

/** The labelled secrets that are reported in a file at `path`. */
export function labelledSecretsIn(path: string, text: string): Secret[] {
  return SECRET_PATTERNS.labelled
    .filter(({ reported_in }) => reported_in !== undefined && new RegExp(reported_in).test(path))
    .flatMap((entry) =>
      Array.from(text.matchAll(labelledRegex(entry)), ({ 0: whole, 1: label = '', index }) => ({
        kind: entry.kind,
        index: index + label.length,
        value: whole.slice(label.length),
      })),
    );
}
