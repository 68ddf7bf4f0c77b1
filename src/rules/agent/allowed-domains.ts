import { isKnown, shown } from '../../model/unknown.ts';
import type { Run } from '../../shell/effects.ts';
import { CURL_OPTIONS } from '../../shell/programs/downloaders.ts';
import { parseOptions } from '../../system/options.ts';
import { someOf } from '../../system/text.ts';
import { unique } from '../../system/values.ts';
import type { Rule } from '../rule.ts';

interface Options {
  domains: string[];
}

/** The options of wget that take a value, which would otherwise pass for a host. */
const WGET_OPTIONS = `
  O|output-document= o|output-file= a|append-output= P|directory-prefix= U|user-agent= T|timeout= t|tries= e|execute=
  i|input-file= B|base= w|wait= Q|quota= l|level= A|accept= R|reject= D|domains= I|include-directories=
  X|exclude-directories= n= header= post-data= post-file= user= password= http-user= http-password= proxy-user=
  proxy-password= method= body-data= body-file= referer= limit-rate= waitretry= progress= cut-dirs= dns-timeout=
  connect-timeout= read-timeout= max-redirect= accept-regex= reject-regex= exclude-domains= load-cookies= save-cookies=
  ca-certificate= ca-directory= certificate= private-key= secure-protocol= restrict-file-names= retry-on-http-error=
  compression= default-page= config= bind-address=`;
const LOOPBACK = /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/;
const SCHEME = /^[a-z][\w+.-]*:\/\//i;

const OTHER_WEB_CLIENTS = ['http', 'https', 'xh', 'aria2c', 'lynx', 'w3m'];
const STARTS_LIKE_HOST = /^[\w-]+\.\w/;

function addressesOf({ program, args }: Run): string[] {
  if (program === 'wget') return parseOptions(args, WGET_OPTIONS).operands;
  if (OTHER_WEB_CLIENTS.includes(program)) return args.filter((arg) => SCHEME.test(arg));
  if (program !== 'curl') return [];
  const options = parseOptions(args, CURL_OPTIONS);
  // The value of an option that is not in the table is taken for an operand, and seldom looks like a host.
  const operands = options.operands.filter(
    (word) => SCHEME.test(word) || !isKnown(word) || STARTS_LIKE_HOST.test(word),
  );
  return [...operands, ...options.values('url'), ...options.values('proxy')];
}

/** A host that cannot be known or read comes back as it is written, and so is on no list. */
function hostOf(address: string): string {
  const authority = address.replace(SCHEME, '').split(/[/?#]/, 1)[0] ?? '';
  // Programs disagree on which side of a backslash the host is.
  if (authority.includes('\\') || !URL.canParse(`http://${authority}`)) return `${shown(authority)} (unclear)`;
  return new URL(`http://${authority}`).hostname.replace(/\.$/, '');
}

export const allowedDomains: Rule<Options> = {
  id: 'agent.allowed_domains',
  call({ tool, runs }, { domains }) {
    const addresses = tool.kind === 'fetch' ? tool.urls : runs.filter(({ script }) => !script).flatMap(addressesOf);
    const allowed = domains.map((domain) => hostOf(domain.replace(/^\*?\./, '')));
    const isAllowed = (host: string): boolean =>
      LOOPBACK.test(host) || allowed.some((domain) => `.${host}`.endsWith(`.${domain}`));
    return unique(addresses.filter((address) => !address.startsWith('file:')).map(hostOf))
      .filter((host) => !isAllowed(host))
      .map((host) => ({ message: `${host} is not among the allowed domains (${someOf(domains, 12) || 'none'})` }));
  },
};
