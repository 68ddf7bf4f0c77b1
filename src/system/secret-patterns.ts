// Recognises secrets by their form, and hides each kind.
// Each pattern starts at a fixed mark and either has a bound or takes all that it reads, so the time stays linear.
import { once } from './values.ts';

/** Tokens that name their issuer. The patterns have no capturing group. */
const TOKENS: Record<string, RegExp> = {
  'an AWS access key id': /(?:AKIA|ASIA|ABIA|ACCA)[A-Z0-9]{16}(?![A-Za-z0-9+/])/,
  'a GitHub token': /gh[pousr]_[A-Za-z0-9]{36,}|github_pat_\w{60,}/,
  'a GitLab token': /gl(?:pat|dt|rt|ptt|oas|cbt|agent)-[\w-]{20,}/,
  'an npm token': /npm_[A-Za-z0-9]{36,}/,
  'a PyPI token': /pypi-AgE[\w-]{50,}/,
  'a RubyGems key': /rubygems_[a-f0-9]{48}/,
  'a Docker Hub token': /dckr_[po]at_[\w-]{27,}/,
  'a Slack token': /(?:xox[abeoprs]|xapp)-\d[A-Za-z0-9-]{20,}/,
  'a Slack webhook': /hooks\.slack\.com\/(?:services|workflows|triggers)\/[A-Za-z0-9/]{36,}/,
  'a Discord webhook': /discord(?:app)?\.com\/api\/webhooks\/\d{17,20}\/[\w-]{60,}/,
  'a Telegram bot token': /(?:bot)?\d{8,10}:AA[\w-]{33}(?![\w-])/,
  'a Google API key': /AIza[\w-]{35}(?![\w+/-])/,
  'a Google OAuth secret': /GOCSPX-[\w-]{28}|ya29\.(?:c\.)?[\w-]{50,}/,
  'an Azure key': /(?:Account|SharedAccess)Key=[A-Za-z0-9+/]{43,}={0,2}/,
  'a Stripe key': /[sr]k_live_[A-Za-z0-9]{20,}|whsec_[A-Za-z0-9]{32,}/,
  'a Square token': /sq0(?:atp|csp)-[\w-]{22,}/,
  'a Shopify token': /shp(?:at|ca|pa|ss)_[A-Za-z0-9]{32,}/,
  'a SendGrid key': /SG\.[\w-]{22}\.[\w-]{43}/,
  'an Anthropic key': /sk-ant-[a-z]{3,5}\d\d-[\w-]{40,}/,
  'an OpenAI key': /sk-(?:proj|svcacct|admin)-[\w-]{40,}|sk-[A-Za-z0-9]{48}(?![\w-])/,
  'an OpenRouter key': /sk-or-v1-[a-f0-9]{64}/,
  'a Groq key': /gsk_[A-Za-z0-9]{52}/,
  'an xAI key': /xai-[A-Za-z0-9]{80}/,
  'a Hugging Face token': /hf_[A-Za-z0-9]{34}(?!\w)/,
  'a Linear key': /lin_api_\w{32,}/,
  'a Notion token': /ntn_\d{11}[A-Za-z0-9]{35}/,
  'an Atlassian token': /ATATT3[\w=-]{100,}/,
  'a Postman key': /PMAK-[a-f0-9]{24}-[a-f0-9]{34}/,
  'a DigitalOcean token': /do[opr]_v1_[a-f0-9]{64}/,
  'a Databricks token': /dapi[a-f0-9]{32}(?!\w)/,
  'a Grafana token': /glsa_[A-Za-z0-9]{32}_[a-f0-9]{8}|glc_ey[A-Za-z0-9+/]{32,}={0,2}/,
  'a Sentry token': /sntryu_[a-f0-9]{64}|sntrys_ey[\w+/=]{60,}/,
  'a Supabase key': /sbp_[a-f0-9]{40}|sb_secret_[\w-]{30,}/,
  'a Vault token': /hv[sb]\.[\w-]{90,}/,
  'a Doppler token': /dp\.(?:pt|sa|ct|st(?:\.[\w-]{2,35})?)\.[A-Za-z0-9]{40,}/,
  'a 1Password token': /ops_ey[\w+/=-]{100,}/,
  'an age key': /AGE-SECRET-KEY-1[A-Z0-9]{58}/,
};

export interface Secret {
  kind: string;
  index: number;
  value: string;
}

const tokenPattern = once(() => {
  const sources = Object.values(TOKENS).map(({ source }) => source);
  return new RegExp(sources.join('|'), 'g');
});

/** A token starts a word, or follows an escape such as "\n" or "%3D". Inside the pattern, this would triple its time. */
const startsWord = (text: string, index: number): boolean =>
  /(?:^|[^A-Za-z0-9]|\\[nrt]|%[0-9A-F]{2}|[[;]\d{1,3}m)$/.test(text.slice(Math.max(0, index - 5), index));

export function tokensIn(text: string): Secret[] {
  return [...text.matchAll(tokenPattern())]
    .filter(({ index }) => startsWord(text, index))
    .map(({ 0: value, index }) => ({
      kind: Object.keys(TOKENS).find((kind) => TOKENS[kind]?.exec(value)?.index === 0) ?? 'a token',
      index,
      value,
    }));
}

const HIDDEN = '[redacted]';

/** Up to the footer. Without one, as in output that was cut short, as far as the text looks like a key. */
const KEY_HEADER = /-{4,5} ?BEGIN [A-Z0-9 ]{0,40}PRIVATE KEY(?: BLOCK)? ?-{0,5}|PuTTY-User-Key-File-\d/;
const KEY_FOOTER = /-{4,5} ?END [A-Z0-9 ]{0,40}PRIVATE KEY(?: BLOCK)? ?-{0,5}|Private-MAC: \w+/;
const KEY_MATERIAL = /[A-Za-z0-9+/]{16,}={0,2}/g;

export function withoutKeys(text: string): string {
  if (!text.includes('PRIVATE KEY') && !text.includes('PuTTY-')) return text;
  const [first = '', ...blocks] = text.split(KEY_HEADER);
  const rests = blocks.map((block) => {
    const footer = KEY_FOOTER.exec(block);
    // Code that names both marks has no key between them, and stays readable.
    const isKey = footer && /[A-Za-z0-9+/]{40}/.test(block.slice(0, footer.index));
    if (isKey) return block.slice(footer.index + footer[0].length);
    return block.replace(KEY_MATERIAL, (run, index: number) =>
      index < 20_000 && /\d|[A-Z]{3}/.test(run) ? HIDDEN : run,
    );
  });
  return [first, ...rests].join(HIDDEN);
}

/** In each of these, the first group stays and the rest is secret. */
const LABELLED = [
  /(:\/\/[^\s:/@"'<>]{0,256}:)(?!\d{1,5}[/?#"',])[^\s/"'<>]{1,2000}(?=@)/g,
  /(https?:\/\/)[\w.~%-]{20,2000}(?=@|:[^\s/@]{0,20}@)/g,
  /(authorization\\?["']?\]?[ \t]{0,8}[:=,][ \t]{0,8}\\?["']?(?:basic|bearer|token|apikey|negotiate|ntlm)[ \t]{1,8})[\w+/=.~:|-]+/gi,
  /(authorization\\?["']?[ \t]{0,8}[:=][ \t]{0,8}\\?["']?)(?=[\w+/=.~-]{0,60}\d)[\w+/=.~-]{12,}/gi,
  /(authorization: (?:digest|oauth|aws4-hmac-sha256) ).+/gi,
  /(\bbearer )(?=[\w+/=.~-]{0,60}\d)[\w+/=.~-]{16,}/gi,
  /(\bcookie: )[\w.-]{1,100}=[^\r\n"']+/gi,
  /([?&](?:sig|signature|x-amz-signature|key)=)[\w%+/=.~-]{16,}/gi,
  /(\bcurl\b[^\n|;]{0,300} (?:-u ?|--user[ =])["']?[^\s:"']{0,100}:)(?!\$)[^\s"']+/g,
  /(\b(?:sshpass -p ?|(?:mysql|mariadb)\w{0,8} [^\n|;]{0,200}(?<= )-p|(?:docker|podman) login [^\n|;]{0,200}(?<= )-p ))(?!\$)\S+/g,
  /(\b(?:redis-cli\b[^\n|;]{0,200} -a |(?:mongo(?:sh|dump|restore)?|(?:az|helm registry|oc|cf) login)\b[^\n|;]{0,200} -p |sqlcmd\b[^\n|;]{0,200} -P |ldap[a-z]{3,8}\b[^\n|;]{0,200} -w |(?:zip|unzip)\b[^\n|;]{0,200} -P ))(?![$-])(?:"[^"\n]{1,200}"|'[^'\n]{1,200}'|\S+)/g,
  /( -pass(?:in|out)? pass:)(?!\$)\S+/g,
  /(\b(?:echo|printf) (?:-n )?)(?!["']?\$)(?:"[^"\n]{1,200}"|'[^'\n]{1,200}'|[^\s|]{1,200})(?= ?\| ?(?:sudo -S|chpasswd|[^\n|;]{0,200}--(?:password-stdin|with-token)))/g,
  /(\b(?:identified by|(?:with|encrypted) password) \\?')[^'\n]{1,200}/gi,
  /(\b(?:config set|configure set) \S{0,100}(?:token|secret_access_key|password) )(?!["']?\$)\S+/gi,
  // In a sentence, "the password is hunter2". A word without a digit is taken for part of the sentence.
  /(\b(?:password|passphrase|token|secret|api key) (?:is:? )?["'`]?)(?=[^\s"'`]{0,60}\d)(?=[^\s"'`]{0,60}[a-z])[a-z\d][^\s"'`()]{7,}/gi,
  /((?<![\w-]))eyJ[\w-]{10,}\.eyJ[\w-]{10,}\.[\w-]*/g,
  /(\b)[sr]k_test_[A-Za-z0-9]{20,}/g,
];

const NAME = String.raw`(?:pass(?:word|wd|phrase)|[_.-](?:pass|pwd)|secret|token|credentials?|_auth|(?:api|access|secret|private|signing|encryption|master|license)[_-]?key(?:_base)?)`;
const VALUE = String.raw`\\"[^"\n]{1,4000}\\"|"(?:[^"\\\n]|\\.){1,4000}"|'[^'\n]{1,4000}'|["']?[^\s"'\x60&]+`;
const assignment = once(
  () =>
    new RegExp(
      String.raw`(${NAME}(?:\\?["']\]?)?)([ \t]{0,40}(?::=|=>|=(?!=)|:(?!:))[ \t]{0,40}|(?<=--[\w-]{1,40}) (?![-<]))(${VALUE})`,
      'gi',
    ),
);

/** A variable, a template, a type or a switch says nothing secret. */
const REFERENCE =
  /^(?:\$[{(A-Za-z_]|\{|<|%[(s]|\[redacted\]|(?:true|false|null|nil|none|undefined|str|string)\W{0,3}$)/i;
const CODE =
  /^(?:await|new|yield|async|function|lambda)$|^[A-Za-z_][\w.?]{0,200}[([<]|^[A-Za-z_]{1,60}(?:\??\.[A-Za-z_]{1,60}){1,8}\W{0,3}$/;

function withoutValue(whole: string, name: string, separator: string, value: string): string {
  const quote = /^\\?["']/.exec(value)?.[0] ?? '';
  const bare = value.slice(quote.length);
  // "Unexpected token: x" and "secret: found" are sentences.
  const isProse =
    separator.trim() !== '=' && !/^.?pass/i.test(name) && (quote ? bare.length < 6 : !/\d|.{20}/.test(bare));
  if (REFERENCE.test(bare) || isProse || (!quote && CODE.test(bare))) return whole;
  return name + separator + quote + HIDDEN + (bare.endsWith(quote) ? quote : '');
}

export const withoutTokens = (text: string): string =>
  text.replace(tokenPattern(), (token, index: number) => (startsWord(text, index) ? HIDDEN : token));

export const withoutLabelled = (text: string): string =>
  LABELLED.reduce((rest, pattern) => rest.replace(pattern, `$1${HIDDEN}`), text);

export const withoutAssigned = (text: string): string => text.replace(assignment(), withoutValue);
