// Programs that fetch text from the network.
import path from 'node:path';
import { DOWNLOADED, UNKNOWN } from '../../model/unknown.ts';
import type { Process, Program } from '../process.ts';
import { prints, type CommandResult } from '../result.ts';

export const CURL_OPTIONS =
  'o|output= O|remote-name output-dir= H|header= d|data= data-raw= data-binary= data-urlencode= json= X|request= u|user= A|user-agent= e|referer= F|form= T|upload-file= w|write-out= m|max-time= connect-timeout= retry= b|cookie= c|cookie-jar= D|dump-header= x|proxy= K|config= cacert= proto= url=';
const WGET_OPTIONS =
  'O|output-document= o|output-file= P|directory-prefix= header= post-data= U|user-agent= T|timeout= t|tries=';

/** Prints the download, or saves it in `file`. */
export function download(proc: Process, file = '-', folder?: string): CommandResult {
  if (file === '-' || file === '/dev/stdout') return prints(() => DOWNLOADED);
  proc.write(folder === undefined ? file : path.join(folder, file), DOWNLOADED);
  return {};
}

export const DOWNLOADERS: Record<string, Program> = {
  curl(proc) {
    const options = proc.options(CURL_OPTIONS);
    const file = options.has('remote-name') ? path.basename(options.operands[0] ?? '') : options.value('output');
    return download(proc, file, options.value('output-dir'));
  },
  wget(proc) {
    const options = proc.options(WGET_OPTIONS);
    return options.has('output-document')
      ? download(proc, options.value('output-document'))
      : download(proc, path.basename(options.operands[0] ?? UNKNOWN), options.value('directory-prefix'));
  },
  // With a query, the caller has chosen what is printed.
  gh: (proc) =>
    proc.args[0] === 'api' && !proc.options('q|jq= t|template=').has('jq', 'template') ? download(proc) : undefined,
};
