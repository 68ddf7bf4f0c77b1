import type { Rule } from '../rule.ts';
import { namedFiles } from '../shell/named-files.ts';
import { isExcluded, nameOf, pathMatcher } from './places.ts';

interface Options {
  paths: string[];
}

const HARMLESS = /\.(?:example|sample|template|dist|pub)$/;
/** Their operands are files, where those of another program may only look like one. */
const READERS = /^(?:cat|head|tail|less|more|bat|base64|xxd|od|strings|source|\.|cp|scp)$/;

export const secretRead: Rule<Options> = {
  id: 'filesystem.secret_read',
  call(call, { paths }) {
    const isSecret = pathMatcher(call, paths);
    const found = namedFiles(call).find(({ file, program }) => {
      if (HARMLESS.test(file) || !isSecret(file) || isExcluded(call, secretRead.id, file)) return false;
      const type = call.disk.typeOf(file);
      // A Python environment is often called .env.
      const isEnvironment = file.includes('/.env/') || (type === 'directory' && file.endsWith('/.env'));
      if (isEnvironment) return false;
      return type !== undefined || program === undefined || READERS.test(program);
    });
    return found ? [{ message: `${nameOf(call, found.file)} may hold secrets, and this would read it` }] : [];
  },
};
