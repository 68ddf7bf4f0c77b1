// Splits code in a language that ethos has no grammar for into tokens, well enough to tell its strings from its calls.
import { UNKNOWN, UNSET } from '../../model/unknown.ts';
import { unescapeLiteral } from './expression.ts';

export interface Token {
  /** `command` is text that the language hands to a shell, such as backticks in Ruby. */
  kind: 'string' | 'command' | 'name' | 'symbol' | 'regex';
  text: string;
  /** The variables in its text are replaced by their values. */
  isInterpolated?: boolean;
}

const QUOTED = String.raw`"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'`;
const BACKTICKS = String.raw`\x60(?:\\[^]|[^\x60\\])*\x60`;
/** `%w[a b]`, `qx{ls}`, `q!text!` */
const QUOTE_OPERATOR = String.raw`(?:%[xwqQ]|\bq[xwq]?)(?:\([^)]*\)|\{[^}]*\}|\[[^\]]*\]|/[^/]*/|![^!]*!|\|[^|]*\|)`;
/** A slash starts a regular expression only here. Anywhere else it divides. */
const WHERE_A_VALUE_STARTS = String.raw`(?<=(?:^|[=~(,:;!&|?{}\n]|\b(?:if|unless|return|and|or|not|split))[ \t]{0,40})`;
const REGEX = String.raw`(?=/)${WHERE_A_VALUE_STARTS}/(?:\\.|\[(?:\\.|[^\]\\\n]){0,200}\]|[^/\\\n[])+/`;
/** `s/a/b/`, `tr|a|b|`, `s{a}{b}` */
const PERL_EDIT = String.raw`(?:s|tr|y)(?<edit>[/|#!])(?:(?:\\.|(?!\k<edit>)[^\\\n])*\k<edit>){2}|s\{[^}]*\}\s*\{[^}]*\}`;
/** `m|a|`, `qr/a/` */
const PERL_MATCH = String.raw`(?:m|qr)(?<match>[/|#!])(?:\\.|(?!\k<match>)[^\\\n])*\k<match>`;
const NAME = String.raw`[\w$@${UNKNOWN}-${UNSET}]+`;
const SYMBOL = String.raw`[=!<>]=+|[+.]=|=>|>>|\.\.\.|\|\||&&|\S|\n`;

const tokenPattern = (comment: string, string: string, regex: string): string =>
  `(?<comment>${comment})|(?<string>${string})|(?<regex>${regex})|(?<name>${NAME})|${SYMBOL}`;

const AWK_TOKEN = tokenPattern('#.*', QUOTED, REGEX);
const OTHER_TOKEN = tokenPattern(
  // Perl's `$#list` is no comment.
  String.raw`(?<!\$)#.*`,
  `${QUOTED}|${BACKTICKS}|${QUOTE_OPERATOR}`,
  String.raw`(?<![$@%\w.])(?:${PERL_EDIT}|${PERL_MATCH})|${REGEX}`,
);

const symbol = (text: string): Token => ({ kind: 'symbol', text });

function stringTokens(source: string, isAwk: boolean): Token[] {
  const [, operator = '', quote = ''] = /^([%\w]*)(.)/.exec(source) ?? [];
  const text = unescapeLiteral(source.slice(operator.length + 1, -1));
  if (operator.endsWith('w')) {
    const words = text.trim().split(/\s+/);
    return [
      symbol('['),
      ...words.flatMap((word): Token[] => [{ kind: 'string', text: word }, symbol(',')]),
      symbol(']'),
    ];
  }
  const isCommand = quote === '`' || operator.endsWith('x');
  const isVerbatim = isAwk || quote === "'" || operator === 'q' || operator === '%q';
  return [{ kind: isCommand ? 'command' : 'string', text, isInterpolated: !isVerbatim }];
}

export function tokenize(code: string, isAwk: boolean): Token[] {
  const matches = code.matchAll(new RegExp(isAwk ? AWK_TOKEN : OTHER_TOKEN, 'g'));
  return [...matches].flatMap(({ 0: text, groups = {} }): Token[] => {
    if (groups.comment) return [];
    if (groups.string) return stringTokens(text, isAwk);
    if (groups.regex) return [{ kind: 'regex', text }];
    return [{ kind: groups.name ? 'name' : 'symbol', text }];
  });
}
