// Hides secrets in text that ethos prints, stores or sends.
import { hasMark, labelledRegex, replaceTokens, SECRET_PATTERNS } from './secret-patterns.ts';
import { once } from './values.ts';

const HIDDEN = '[redacted]';

const LINE_OF_KEY = /[A-Za-z0-9+/]{40}/;
const BASE64_RUN = /[A-Za-z0-9+/]{16,}={0,2}/g;
const UNLIKE_A_WORD = /\d|[A-Z]{3}/;
const LONGEST_KEY = 20_000;

/** `block` follows a key's header. Without a footer, as in output that was cut short, what looks like a key is hidden. */
function afterKey(block: string): string {
  const footer = new RegExp(SECRET_PATTERNS.private_key.footer).exec(block);
  // Code that names both the header and the footer has no key between them, and stays readable.
  if (footer && LINE_OF_KEY.test(block.slice(0, footer.index))) return block.slice(footer.index + footer[0].length);
  return block.replace(BASE64_RUN, (run, index: number) =>
    index < LONGEST_KEY && UNLIKE_A_WORD.test(run) ? HIDDEN : run,
  );
}

function withoutKeys(text: string): string {
  const [first = '', ...blocks] = text.split(new RegExp(SECRET_PATTERNS.private_key.header));
  return [first, ...blocks.map(afterKey)].join(HIDDEN);
}

/** `=`, `:`, `:=` and `=>`, or the blank in `--password x`. */
const SEPARATOR = String.raw`[ \t]{0,40}(?::=|=>|=(?!=)|:(?!:))[ \t]{0,40}|(?<=--[\w-]{1,40}) (?![-<])`;
/** In escaped, double or single quotes, or a bare word. */
const VALUE = String.raw`\\"[^"\n]{1,4000}\\"|"(?:[^"\\\n]|\\.){1,4000}"|'[^'\n]{1,4000}'|["']?[^\s"'\x60&]+`;

const assignment = once(() => {
  const name = String.raw`(?:${SECRET_PATTERNS.secret_names.pattern})(?:\\?["']\]?)?`;
  return new RegExp(`(${name})(${SEPARATOR})(${VALUE})`, 'gi');
});

/** A variable, a template, a type or a switch says nothing secret. */
const REFERENCE =
  /^(?:\$[{(A-Za-z_]|\{|<|%[(s]|\[redacted\]|(?:true|false|null|nil|none|undefined|str|string)\W{0,3}$)/i;

/** A keyword, a call or an attribute: `await`, `getToken(`, `self.token`. */
const CODE =
  /^(?:await|new|yield|async|function|lambda)$|^[A-Za-z_][\w.?]{0,200}[([<]|^[A-Za-z_]{1,60}(?:\??\.[A-Za-z_]{1,60}){1,8}\W{0,3}$/;

function withoutValue(whole: string, name: string, separator: string, value: string): string {
  const quote = /^\\?["']/.exec(value)?.[0] ?? '';
  const bare = value.slice(quote.length);
  // "Unexpected token: x" and "secret: found" are sentences.
  const isPlainWord = quote ? bare.length < 6 : !/\d|.{20}/.test(bare);
  const isPassword = /^.?pass/i.test(name);
  const isProse = isPlainWord && !isPassword && separator.trim() !== '=';
  if (REFERENCE.test(bare) || isProse || (!quote && CODE.test(bare))) return whole;
  return name + separator + quote + HIDDEN + (bare.endsWith(quote) ? quote : '');
}

const LONG_WORD = /[\w-]{20}/;

/** Compiling all patterns takes a hook longer than its rules do, so each runs only on a text with one of its marks. */
export function redact(text: string): string {
  const { private_key, short_token_marks, labelled, secret_names } = SECRET_PATTERNS;
  const lower = text.toLowerCase();
  let rest = text;
  if (hasMark(text, private_key.marks)) rest = withoutKeys(rest);
  if (hasMark(lower, short_token_marks) || LONG_WORD.test(rest)) rest = replaceTokens(rest, HIDDEN);
  for (const entry of labelled) {
    if (hasMark(lower, entry.marks)) rest = rest.replace(labelledRegex(entry), `$1${HIDDEN}`);
  }
  if (hasMark(lower, secret_names.marks)) rest = rest.replace(assignment(), withoutValue);
  return rest;
}
