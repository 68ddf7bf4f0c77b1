// Tokens of the right form, made up at run time so that no scanner finds one in this repository.
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
let state = 1;

export function random(length: number, alphabet = LETTERS) {
  return Array.from({ length }, () => alphabet[(state = (state * 48271) % 2147483647) % alphabet.length]).join('');
}

const hex = (length: number) => random(length, '0123456789abcdef');
const digits = (length: number) => random(length, '123456789');
const upper = (length: number) => random(length, 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567');

export const githubToken = () => `ghp_${random(36)}`;

/** A secret, the text around it (`%` is its place), and the file that it is in. */
export type Sample = [secret: string, line?: string, path?: string];

/** The kinds that secretlint's recommended preset knows too, private keys aside. */
export const presetSamples = (): Sample[] => [
  [random(40), 'AWS_SECRET_ACCESS_KEY=%'],
  [random(40), '{ "secretAccessKey": "%" }'],
  [hex(40), '"dep": "git+https://%:x-oauth-basic@github.com/a/b.git"', 'package.json'],
  [`${hex(8)}-${hex(4)}-${hex(12)}`, '//packages.corp.net/:_authToken=%', '.npmrc'],
  [`npm_${random(36)}`],
  ...['xoxb', 'xoxp', 'xoxa', 'xoxo', 'xoxr'].map((kind): Sample => [
    `${kind}-${digits(12)}-${digits(12)}-${random(24)}`,
  ]),
  [`xapp-1-A${upper(10)}-${digits(13)}-${hex(40)}`],
  [`T${upper(9)}/B${upper(9)}/${random(24)}`, 'https://hooks.slack.com/services/%'],
  ...['https', 'ftp', 'mongodb+srv', 'jdbc:mysql', 'postgresql'].map((scheme): Sample => [
    `7${random(15)}`,
    `url = "${scheme}://deploy:%@db.corp.net/main"`,
  ]),
  [`sk-${random(20)}T3Blbk${'FJ'}${random(20)}`],
  [`sk-proj-${random(74)}T3Blbk${'FJ'}${random(74)}`],
  [`sk-ant-api03-${random(93)}AA`],
  [`lin_api_${random(40)}`],
  [`SG.${random(22)}.${random(43)}`],
  ...['shppa', 'shpca', 'shpat', 'shpss'].map((kind): Sample => [`${kind}_${hex(32)}`]),
  ...['ghp', 'gho', 'ghu', 'ghs', 'ghr'].map((kind): Sample => [`${kind}_${random(36)}`]),
  [`github_pat_${random(22)}_${random(59)}`],
  [`ops_${btoa(JSON.stringify({ key: random(120) + 'z' }).replace(/"\}$/, 'ab"}'))}`],
];

export const otherSamples = (): Sample[] => [
  [`AKIA${upper(16)}`],
  [`ASIA${upper(16)}`],
  [`AIza${random(35)}`],
  [`GOCSPX-${random(28)}`],
  [`sk_live_${random(24)}`],
  [`rk_live_${random(99)}`],
  [`whsec_${random(32)}`],
  [`glpat-${random(20)}`],
  [`pypi-AgE${random(90)}`],
  [`hf_${random(34)}`],
  [`dop_v1_${hex(64)}`],
  [`dckr_pat_${random(27)}`],
  [`${digits(10)}:AA${random(33)}`],
  [`${random(86)}==`, 'AccountName=prod;AccountKey=%;'],
  [`AGE-SECRET-KEY-1${upper(58)}`],
  [`4${random(19)}`, 'redis://:%@cache.corp.net:6379'],
  [`4${random(19)}`, 'amqps://app:%@localhost'],
  ['Tr0ub4dor!x', 'postgres://app:%@db.corp.net/main'],
  [`rubygems_${hex(48)}`],
  [`${digits(18)}/${random(68)}`, 'https://discord.com/api/webhooks/%'],
  [`ya29.${random(80)}`],
  [`sq0atp-${random(22)}`],
  [`sk-or-v1-${hex(64)}`],
  [`gsk_${random(52)}`],
  [`xai-${random(80)}`],
  [`ntn_${digits(11)}${random(35)}`],
  [`ATATT3${random(180)}`],
  [`PMAK-${hex(24)}-${hex(34)}`],
  [`dapi${hex(32)}`],
  [`glsa_${random(32)}_${hex(8)}`],
  [`sntryu_${hex(64)}`],
  [`sbp_${hex(40)}`],
  [`hvs.${random(95)}`],
  [`dp.st.prd.${random(43)}`],
  [`xoxb-${random(12)}-${random(24)}`],
  [githubToken(), '"first\\n%"'],
];

export const lineOf = ([secret, line = 'value = "%"']: Sample) => line.replace('%', () => secret);
