// Hides secrets in text that ethos prints, stores or sends.
import { withoutAssigned, withoutKeys, withoutLabelled, withoutTokens } from './secret-patterns.ts';

/** Compiling the patterns takes a hook longer than its rules do, so each set runs only on text with one of its marks. */
const LONG_WORD = /[\w-]{20}/;
const TOKEN_MARKS = ['hooks.slack', 'key=', '_ey', 'atatt'];
const LABEL_MARKS =
  '://,authorization,bearer ,cookie: ,sig=,signature=,key=,curl,sshpass,mysql,mariadb, login ,eyj,k_test_' +
  ',redis-cli,mongo,sqlcmd,ldap,zip ,sudo -s,identified by,pass,token,secret,api key';
const NAME_MARKS = ['pass', 'pwd', 'secret', 'token', 'credential', '_auth', 'key'];

export function redact(text: string): string {
  const lower = text.toLowerCase();
  const has = (marks: string[]): boolean => marks.some((mark) => lower.includes(mark));
  let rest = has(['private key', 'putty-']) ? withoutKeys(text) : text;
  if (has(TOKEN_MARKS) || LONG_WORD.test(rest)) rest = withoutTokens(rest);
  if (has(LABEL_MARKS.split(','))) rest = withoutLabelled(rest);
  return has(NAME_MARKS) ? withoutAssigned(rest) : rest;
}
