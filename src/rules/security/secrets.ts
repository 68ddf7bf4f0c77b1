import { labelledSecretsIn, SECRET_PATTERNS, tokensIn, type Secret } from '../../system/secret-patterns.ts';
import { locator } from '../../system/text.ts';
import type { Hit, Rule, SourceFile } from '../rule.ts';
import { isPlaceholder, isRealPassword } from './placeholders.ts';

/** What other scanners accept on a line, so that a repository's existing exceptions hold. */
const ALLOWS_THIS_LINE = /secretlint-disable-line|gitleaks:allow|pragma: allowlist secret/;
const ALLOWS_NEXT_LINE = /secretlint-disable-next-line|pragma: allowlist[ -]nextline[ -]secret/;

const FIREBASE_CONFIG = /(?:google-services\.json|GoogleService-Info\.plist)$/;

function urlPasswords(text: string): Secret[] {
  return [...text.matchAll(new RegExp(SECRET_PATTERNS.url_login, 'g'))].flatMap(({ groups = {}, index }) => {
    const { user = '', password = '', host = '' } = groups;
    if (!isRealPassword(user, password, host)) return [];
    return [{ kind: 'a password in a URL', value: password, index: index + `://${user}:`.length }];
  });
}

function secretsIn(path: string, text: string): Secret[] {
  // Firebase hands its keys to every client.
  const isPublic = ({ kind }: Secret): boolean =>
    kind === 'a Google API key' && (FIREBASE_CONFIG.test(path) || text.includes('.firebaseapp.com'));
  const tokens = [...tokensIn(text), ...labelledSecretsIn(path, text)];
  return [...tokens.filter((token) => !isPlaceholder(token.value) && !isPublic(token)), ...urlPasswords(text)];
}

/** The numbers of the lines for which a comment vouches. Only a person can: a comment that an agent adds does not count. */
function allowedLines({ text = '', context }: SourceFile): number[] {
  return text.split('\n').flatMap((line, index) => {
    const allowsNext = ALLOWS_NEXT_LINE.test(line);
    if (!allowsNext && !ALLOWS_THIS_LINE.test(line)) return [];
    const isByAgent = context?.isAgent && !context.before()?.includes(line.trim());
    if (isByAgent) return [];
    return allowsNext ? index + 2 : index + 1;
  });
}

export const secrets: Rule = {
  id: 'security.secrets',
  everyCommit: true,
  file(file) {
    const { path, text = '' } = file;
    const found = secretsIn(path, text).sort((a, b) => a.index - b.index);
    if (found.length === 0) return [];
    const allowed = new Set(allowedLines(file));
    const locate = locator(text);
    const hits: Hit[] = [];
    let previousEnd = 0;
    for (const { kind, index, value } of found) {
      // Two patterns can find one secret, such as a token that is the password in a URL.
      if (index < previousEnd) continue;
      previousEnd = index + value.length;
      const position = locate(index);
      if (!allowed.has(position.line)) hits.push({ message: `this looks like ${kind}`, ...position, key: value });
    }
    return hits;
  },
};
