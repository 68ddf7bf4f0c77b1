// Tells a secret from what documentation, templates and local set-ups put in its place.

/** A word such as "example" or "your-", an ellipsis, or one character many times. */
const STAND_IN =
  /example|sample|placeholder|dummy|redacted|change[-_]?(?:me|it|this)|replace|insert|notreal|(?:your|my|fake|test|mock)[-_]|[-_](?:here|fake)\b|x{5}|\*{3}|\.{3}|…|(.)\1{7}/i;
/** `$NAME`, `${name}`, `%s`, `{name}`, `<name>` or `SOME_NAME`. */
const VARIABLE = /^[$%#]|\$[{(]|\$[A-Z_]{3}|[{}<>]|^\[|%\(|%s|^[A-Z]+(?:_[A-Z]+)+$/;

/** Parts of the keys that GitHub and Azure's storage emulator print in their manuals. */
const DOCUMENTED =
  /16C7e42F292c6912E7710c838347Ae178B4a|1B4a2e77838347a7E420ce178F2E7c6912E169246c34E1cc|Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1/;

/** Words joined by dashes or underscores, where a real token has a random part. */
const isWords = (value: string): boolean =>
  value.split(/[-_./]/).every((part) => /^(?:[A-Z]?[a-z]{0,14}|[A-Z]{0,14})\d{0,4}$/.test(part));

export const isPlaceholder = (value: string): boolean =>
  STAND_IN.test(value) ||
  VARIABLE.test(value) ||
  DOCUMENTED.test(value) ||
  isWords(value) ||
  /fake|FAKE|YOUR/.test(value);

/** Such as `secret`, `mypassword` and `admin123`. */
const USUAL_PASSWORD =
  /^(?:my|db|the|some|super|top|test|dev)?[-_]?(?:p[a@4]ss(?:w[o0]r?d)?|pwd?|s[e3]cr[e3]t|token|key|test|admin|root|user|guest|foo|bar|abc|qwerty|hunter)*[-_]?[\d!]{0,6}$/i;
/** A name without a dot, this machine, or a domain that manuals use. */
const UNREACHABLE_HOST =
  /^(?:[^.]*|127\..*|0\.0\.0\.0|host\.docker\.internal)$|(?:^|\.)(?:example|localhost|local|test|invalid|host|hostname|domain|server|foo|bar)(?:\.[a-z]{2,3})?$/i;

const ENDS_IN_PASSWORD = /^[A-Za-z_-]*pass(?:word|wd)?\d{0,3}$/i;
/** A digit, a capital inside, a sign, or more letters than a word has. */
const MORE_THAN_A_WORD = /\d|[a-z][A-Z]|[!@^&+=]|[a-z]{16}/;

/** For a host that nobody else can reach, only a password that looks generated counts. */
export function isRealPassword(user: string, password: string, host: string): boolean {
  // Each escape counts as one sign, as in p%40ssword.
  const decoded = password.replace(/%[0-9A-F]{2}/gi, '@');
  if (decoded.length < 6 || password === user) return false;
  if ([USUAL_PASSWORD, STAND_IN, VARIABLE, ENDS_IN_PASSWORD].some((pattern) => pattern.test(decoded))) return false;
  const isGenerated = decoded.length >= 12 && /\d/.test(decoded) && !isWords(decoded);
  return isGenerated || (!UNREACHABLE_HOST.test(host) && MORE_THAN_A_WORD.test(decoded));
}
