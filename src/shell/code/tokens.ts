// Splits a short program in Python, JavaScript, Ruby, Perl, PHP or awk into tokens, well enough to tell its strings from its calls.
import { UNKNOWN, UNSET } from '../../model/unknown.ts';
import { unescaped } from '../programs/printers.ts';

export type Language = 'python' | 'javascript' | 'awk' | 'other';

export interface Token {
  /** `command` is text that the language hands to a shell, such as backticks in Ruby. */
  kind: 'string' | 'command' | 'name' | 'symbol' | 'regex';
  text: string;
  /** For a string: fills in its placeholders from the variables. */
  fill?: RegExp;
  /** For a line break: how far the next line is indented. */
  indent?: number;
}

const QUOTED = String.raw`"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'`;
const BACKTICKS = String.raw`\x60(?:\\[^]|[^\x60\\])*\x60`;

/** A regular expression can stand only where a value is expected. */
const REGEX = String.raw`(?=/)(?<=(?:^|[=~(,:;!&|?{}\n]|\b(?:if|unless|return|and|or|not|split))[ \t]{0,40})/(?:\\.|\[(?:\\.|[^\]\\\n]){0,200}\]|[^/\\\n[])+/`;
const PERL_PATTERN = String.raw`(?<![$@%\w.])(?:(?:s|tr|y)(?<edit>[/|#!])(?:(?:\\.|(?!\k<edit>)[^\\\n])*\k<edit>){2}|s\{[^}]*\}\s*\{[^}]*\}|(?:m|qr)(?<match>[/|#!])(?:\\.|(?!\k<match>)[^\\\n])*\k<match>)`;

const PATTERNS: Record<Language, { comment: string; string: string; regex: string }> = {
  python: {
    comment: String.raw`#.*|\\\n`,
    string: String.raw`[rbfRBF]{0,2}(?:"""[^]*?"""|'{3}[^]*?'{3}|${QUOTED})`,
    regex: '(?!)',
  },
  javascript: { comment: String.raw`//.*|/\*[^]*?(?:\*/|$)`, string: `${QUOTED}|${BACKTICKS}`, regex: REGEX },
  awk: { comment: '#.*', string: QUOTED, regex: REGEX },
  other: {
    comment: String.raw`(?<!\$)#.*`,
    string: String.raw`${QUOTED}|${BACKTICKS}|(?:%[xwqQ]|\bq[xwq]?)(?:\([^)]*\)|\{[^}]*\}|\[[^\]]*\]|/[^/]*/|![^!]*!|\|[^|]*\|)`,
    regex: `${PERL_PATTERN}|${REGEX}`,
  },
};

export const symbol = (text: string): Token => ({ kind: 'symbol', text });

function stringTokens(source: string, language: Language, previous: Token | undefined): Token[] {
  const [, prefix = '', quote = ''] = /^([%\w]*)("""|'''|.)/.exec(source) ?? [];
  const raw = source.slice(prefix.length + quote.length, -quote.length);
  const text = /r/i.test(prefix)
    ? raw
    : unescaped(raw.replace(/\\(["'`\\])/g, (all, character: string) => (character === '\\' ? all : character)));
  if (prefix.endsWith('w')) {
    const words = text.trim().split(/\s+/);
    return [
      symbol('['),
      ...words.flatMap((word): Token[] => [{ kind: 'string', text: word }, symbol(',')]),
      symbol(']'),
    ];
  }
  if (language === 'awk') return [{ kind: 'string', text }];
  if (language === 'python') return [{ kind: 'string', text, fill: /f/i.test(prefix) ? /\{([^{}]*)\}/g : undefined }];
  if (language === 'javascript')
    return [
      {
        kind: previous?.text === '$' ? 'command' : 'string',
        text,
        fill: quote === '`' ? /\$\{([^{}]*)\}/g : undefined,
      },
    ];
  return [
    {
      kind: quote === '`' || prefix.endsWith('x') ? 'command' : 'string',
      text,
      fill: quote === "'" || (prefix.endsWith('q') && prefix !== 'qq') ? undefined : /#\{([^{}]*)\}|(\$\w+|\$\{\w+\})/g,
    },
  ];
}

export function tokenize(code: string, language: Language): Token[] {
  const { comment, string, regex } = PATTERNS[language];
  const pattern = String.raw`(?<skipped>${comment})|(?<quoted>${string})|(?<regex>${regex})|(?<name>[\w$@${UNKNOWN}-${UNSET}]+)|[=!<>]=+|[+.]=|=>|>>|\.\.\.|\|\||&&|\S|\n[ \t]*`;
  const tokens: Token[] = [];
  for (const { 0: text, groups = {} } of code.matchAll(new RegExp(pattern, 'g'))) {
    if (groups.quoted) tokens.push(...stringTokens(text, language, tokens.at(-1)));
    else if (text.startsWith('\n')) {
      // Of several line breaks in a row, the last says where the code goes on.
      if (tokens.at(-1)?.indent !== undefined) tokens.pop();
      tokens.push({ ...symbol('\n'), indent: text.length - 1 });
    } else if (!groups.skipped) tokens.push({ kind: groups.name ? 'name' : groups.regex ? 'regex' : 'symbol', text });
  }
  return tokens;
}
