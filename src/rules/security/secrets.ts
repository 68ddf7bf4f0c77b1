import { tokensIn, type Secret } from '../../system/secret-patterns.ts';
import { locator } from '../../system/text.ts';
import type { Hit, Rule } from '../rule.ts';
import { isPlaceholder, isRealPassword } from './placeholders.ts';
import { presetSecrets } from './secretlint.ts';

const URL_PASSWORD = /:\/\/([^\s:/@"'`<>]{0,256}):([^\s/@"'`\\]{1,256})@([\w.-]{0,256})/g;

/** What other scanners accept on a line, so that a repository's existing exceptions hold. */
const ALLOWED_LINE = /secretlint-disable-line|gitleaks:allow|pragma: allowlist secret/;

const MARK = /secretlint-disable|gitleaks:allow|allowlist secret/;

/** Firebase hands these keys to every client. */
const isPublic = ({ kind }: Secret, path: string, isFirebase: boolean): boolean =>
  kind === 'a Google API key' && (isFirebase || /(?:google-services\.json|GoogleService-Info\.plist)$/.test(path));

function urlPasswords(text: string): Secret[] {
  return [...text.matchAll(URL_PASSWORD)].flatMap(({ 1: user = '', 2: password = '', 3: host = '', index }) =>
    isRealPassword(user, password, host)
      ? [{ kind: 'a password in a URL', value: password, index: index + `://${user}:`.length }]
      : [],
  );
}

async function secretsIn(path: string, text: string): Promise<Secret[]> {
  // After an empty setting, the preset takes the next line for its value.
  const ofPreset = (await presetSecrets(path, text)).filter(({ value }) => !/^\s/.test(value));
  const tokens = [...tokensIn(text), ...ofPreset].filter(({ value }) => !isPlaceholder(value.trim()));
  const isFirebase = tokens.length > 0 && text.includes('.firebaseapp.com');
  return [...tokens.filter((token) => !isPublic(token, path, isFirebase)), ...urlPasswords(text)];
}

export const secrets: Rule = {
  id: 'security.secrets',
  everyCommit: true,
  async file({ path, text, context }) {
    const found = text ? await secretsIn(path, text) : [];
    if (!text || found.length === 0) return [];
    const allowed = new Set(
      text.split('\n').flatMap((line, index) => {
        // Only a person can vouch for a secret.
        if (MARK.test(line) && context?.isAgent && !context.before()?.includes(line.trim())) return [];
        if (line.includes('secretlint-disable-next-line')) return [index + 2];
        return ALLOWED_LINE.test(line) ? [index + 1] : [];
      }),
    );
    const locate = locator(text);
    const hits: Hit[] = [];
    let end = 0;
    for (const { kind, index, value } of found.sort((a, b) => a.index - b.index)) {
      if (index < end) continue;
      end = index + value.length;
      const position = locate(index);
      if (!allowed.has(position.line)) hits.push({ message: `this looks like ${kind}`, ...position, key: value });
    }
    return hits;
  },
};
