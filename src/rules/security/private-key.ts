import { hasMark, SECRET_PATTERNS } from '../../system/secret-patterns.ts';
import { locator } from '../../system/text.ts';
import type { Hit, Rule } from '../rule.ts';

/** Key material after the header, perhaps in a string literal with escaped or joined lines, or in a comment. */
const BODY =
  /^(?:\s|\\[nr]|["'`,+#*/>\\]|&#1[03];|(?:Proc-Type|DEK-Info|Version|Comment):[^\n\\]*(?=[\n\\]))*[A-Za-z0-9+/]{16}/;
/** What a manual writes in the place of the key. */
const PLACEHOLDER = /^\s*(?:\.\.\.|…|<|\$|\{|\[|\(|x{4}|\*{3}|your|paste|redacted)/i;

/** Code that only names the header, to recognise or to write a key, holds no secret. */
function startsKey(before: string, header: string, after: string): boolean {
  // The pattern also matches a header that is cut short, or PuTTY's name in a sentence.
  const isWholePem = header.endsWith('----');
  const isWholePutty = header.includes(': ') && /(?:^|\n)$/.test(before);
  if (!(isWholePem || isWholePutty) || PLACEHOLDER.test(after)) return false;
  const isAloneOnLine = /(?:^|\n)[ \t]*$/.test(before) && /^[ \t]*(?:\r?\n|$)/.test(after);
  const material = BODY.exec(after)?.[0].slice(-16) ?? '';
  const looksRandom = /\d|[A-Z]{2}/.test(material);
  return isAloneOnLine || looksRandom;
}

export const privateKey: Rule = {
  id: 'security.private_key',
  everyCommit: true,
  file({ text = '' }) {
    const patterns = SECRET_PATTERNS.private_key;
    if (!hasMark(text, patterns.marks)) return [];
    const locate = locator(text);
    return [...text.matchAll(new RegExp(patterns.header, 'g'))].flatMap(({ 0: header, index }): Hit[] => {
      const before = text.slice(Math.max(0, index - 80), index);
      const after = text.slice(index + header.length, index + header.length + 400);
      if (!startsKey(before, header, after)) return [];
      const key = after.replace(/-----END[^]*|\s/g, '').slice(0, 200);
      return [{ message: 'a private key starts here', ...locate(index), key }];
    });
  },
};
