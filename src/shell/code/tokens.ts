// Splits a short program in Python, JavaScript, Ruby, Perl, PHP or awk into tokens, well enough to tell its strings from its calls.
import { UNKNOWN } from '../../model/unknown.ts';
import { unescaped } from '../programs/printers.ts';

export type Language = 'python' | 'javascript' | 'other';

export interface Token {
  /** `command` is text that the language hands to a shell, such as backticks in Ruby. */
  kind: 'string' | 'command' | 'name' | 'symbol';
  text: string;
  /** For a string: fills in its placeholders from the variables. */
  fill?: RegExp;
}

const QUOTED = String.raw`"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'`;
const BACKTICKS = String.raw`\x60(?:\\[^]|[^\x60\\])*\x60`;

const PATTERNS: Record<Language, { comment: string; string: string }> = {
  python: { comment: '#.*', string: String.raw`[rbfRBF]{0,2}(?:"""[^]*?"""|'''[^]*?'''|${QUOTED})` },
  javascript: {
    // A regular expression is skipped like a comment. One can stand only where a value is expected.
    comment: String.raw`//.*|/\*[^]*?\*/|(?<=(?:^|[=(,:;!&|?{\n])[ \t]*)/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+/`,
    string: `${QUOTED}|${BACKTICKS}`,
  },
  other: {
    comment: String.raw`(?<!\$)#.*`,
    string: String.raw`${QUOTED}|${BACKTICKS}|(?:%[xwqQ]|\bq[xwq]?)(?:\([^)]*\)|\{[^}]*\}|\[[^\]]*\]|/[^/]*/)`,
  },
};

function stringTokens(source: string, language: Language, previous: Token | undefined): Token[] {
  const [, prefix = '', quote = ''] = /^([%\w]*)("""|'''|.)/.exec(source) ?? [];
  const raw = source.slice(prefix.length + quote.length, -quote.length);
  const text = /r/i.test(prefix)
    ? raw
    : unescaped(raw.replace(/\\(["'`\\])/g, (all, character: string) => (character === '\\' ? all : character)));
  if (prefix.endsWith('w'))
    return text
      .trim()
      .split(/\s+/)
      .flatMap((word): Token[] => [
        { kind: 'string', text: word },
        { kind: 'symbol', text: ',' },
      ]);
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
      fill: quote === "'" ? undefined : /#\{([^{}]*)\}|(\$\w+)/g,
    },
  ];
}

export function tokenize(code: string, language: Language): Token[] {
  const { comment, string } = PATTERNS[language];
  const tokens: Token[] = [];
  for (const [text, skipped, quoted, name] of code.matchAll(
    new RegExp(String.raw`(${comment})|(${string})|([\w$@${UNKNOWN}]+)|[=!<>]=+|=>|\S|\n`, 'g'),
  )) {
    if (quoted) tokens.push(...stringTokens(quoted, language, tokens.at(-1)));
    else if (!skipped) tokens.push({ kind: name ? 'name' : 'symbol', text });
  }
  return tokens;
}
