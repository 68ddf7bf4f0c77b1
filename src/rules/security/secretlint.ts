// Runs secretlint's recommended rules. They load only for a text that holds one of the marks that they look for.
import type { rules as Scanners } from '@secretlint/secretlint-rule-preset-recommend';
import type { Secret } from '../../system/secret-patterns.ts';

type Scanner = (typeof Scanners)[number];
type Context = Parameters<Scanner['create']>[0];
type Source = Parameters<NonNullable<ReturnType<Scanner['create']>['file']>>[0];

/**
 * What each scanner finds. Private keys have a rule of their own. Passwords in URLs are found without the preset,
 * which knows few schemes and takes a local database's password for a secret.
 */
export const SCANNERS: Record<string, string> = {
  aws: 'an AWS secret key',
  npm: 'a package registry token',
  slack: 'a Slack token',
  sendgrid: 'a SendGrid key',
  shopify: 'a Shopify token',
  github: 'a GitHub token',
  openai: 'an OpenAI key',
  anthropic: 'an Anthropic key',
  linear: 'a Linear key',
  '1password': 'a 1Password token',
};

const MARKS =
  /access_?key["']?\s{0,80}[:=]|_authToken=|npm_\w{36}|:x-oauth-basic@|xox[abopr]-|xapp-|hooks\.slack\.com|\bSG\.\w{20}|shp(?:pa|ca|at|ss)_|gh[pousr]_\w{36}|github_pat_|T3BlbkFJ|sk-ant-|lin_api_|ops_ey/i;

export const mayInterestPreset = (text: string): boolean => MARKS.test(text);

/** The scanners are called directly: secretlint's own runner keeps timing marks of every file for good. */
export async function presetSecrets(path: string, text: string): Promise<Secret[]> {
  if (!mayInterestPreset(text)) return [];
  const { rules } = await import('@secretlint/secretlint-rule-preset-recommend');
  const found: Secret[] = [];
  for (const scanner of rules) {
    const kind = SCANNERS[scanner.meta.id.replace('@secretlint/secretlint-rule-', '')];
    if (!kind) continue;
    const context = {
      createTranslator: () => (_id: string, data: Record<string, string>) => data,
      report({ message, range: [start] }: { message: Record<string, string>; range: [number, number] }) {
        const value = Object.values(message)[0] ?? '';
        found.push({ kind, value, index: Math.max(start, text.indexOf(value, start)) });
      },
    };
    await scanner.create(context as unknown as Context, {}).file?.({ content: text, filePath: path } as Source);
  }
  return found;
}
