// Programs that fetch text from the network.
import path from 'node:path';
import { DOWNLOADED, UNKNOWN } from '../../model/unknown.ts';
import type { Outcome } from '../effects.ts';
import { prints, type Process, type Program } from '../process.ts';

export const CURL_OPTIONS =
  'o|output= O|remote-name output-dir= H|header= d|data= data-raw= data-binary= data-urlencode= json= X|request= u|user= A|user-agent= e|referer= F|form= T|upload-file= w|write-out= m|max-time= connect-timeout= retry= b|cookie= c|cookie-jar= D|dump-header= x|proxy= K|config= cacert= proto= url=';
const WGET_OPTIONS =
  'O|output-document= o|output-file= P|directory-prefix= header= post-data= U|user-agent= T|timeout= t|tries=';

function download(process: Process, file = '-', folder?: string): Outcome {
  if (file === '-' || file === '/dev/stdout') return prints(() => DOWNLOADED);
  process.write(folder === undefined ? file : path.join(folder, file), DOWNLOADED);
  return {};
}

const fetches: Program = (process) => download(process, process.options('o|output=').value('output'));
const connects: Program = (process) => download(process);

export const DOWNLOADERS: Record<string, Program> = {
  curl(process) {
    const options = process.options(CURL_OPTIONS);
    const file = options.has('remote-name') ? path.basename(options.operands[0] ?? '') : options.value('output');
    return download(process, file, options.value('output-dir'));
  },
  wget(process) {
    const options = process.options(WGET_OPTIONS);
    return options.has('output-document')
      ? download(process, options.value('output-document'))
      : download(process, path.basename(options.operands[0] ?? UNKNOWN), options.value('directory-prefix'));
  },
  http: fetches,
  https: fetches,
  xh: fetches,
  fetch: fetches,
  nc: connects,
  ncat: connects,
  // With a query, the caller has chosen what is printed.
  gh: (process) =>
    process.args[0] === 'api' && !process.options('q|jq= t|template=').has('jq', 'template')
      ? download(process)
      : undefined,
};
