import { locator } from '../../system/text.ts';
import type { Hit, Rule } from '../rule.ts';

const HEADER = /-{4,5} ?BEGIN (?:[A-Z0-9]+ )*PRIVATE KEY(?: BLOCK)? ?-{4,5}|^PuTTY-User-Key-File-\d+: \S+/gm;

/** Key material after the header, perhaps in a string literal with escaped or joined lines, or in a comment. */
const BODY =
  /^(?:\s|\\[nr]|["'`,+#*/>\\]|&#1[03];|(?:Proc-Type|DEK-Info|Version|Comment):[^\n\\]*(?=[\n\\]))*[A-Za-z0-9+/]{16}/;
const PLACEHOLDER = /^\s*(?:\.\.\.|…|<|\$|\{|\[|\(|x{4}|\*{3}|your|paste|redacted)/i;

export const privateKey: Rule = {
  id: 'security.private_key',
  everyCommit: true,
  file({ text = '' }) {
    if (!text.includes('PRIVATE KEY') && !text.includes('PuTTY-User-Key-File')) return [];
    const hits: Hit[] = [];
    const locate = locator(text);
    for (const { 0: header, index } of text.matchAll(HEADER)) {
      const after = text.slice(index + header.length, index + header.length + 400);
      const isOwnLine =
        /(?:^|\n)[ \t]*$/.test(text.slice(Math.max(0, index - 80), index)) && /^[ \t]*(?:\r?\n|$)/.test(after);
      // Code that only names the header, to recognise or to write a key, holds no secret.
      const material = BODY.exec(after)?.[0];
      const hasMaterial = material !== undefined && /\d|[A-Z]{2}/.test(material.slice(-16));
      if (PLACEHOLDER.test(after) || !(isOwnLine || hasMaterial)) continue;
      hits.push({
        message: 'a private key starts here',
        ...locate(index),
        key: after.replace(/-----END[^]*|\s/g, '').slice(0, 200),
      });
    }
    return hits;
  },
};
