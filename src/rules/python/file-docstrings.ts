import path from 'node:path';
import { moduleDocstring } from '../../syntax/python.ts';
import { plural } from '../../system/text.ts';
import { isMachineWritten, isPythonOutsideTests } from '../code/sources.ts';
import type { Rule } from '../rule.ts';

const SENTENCE_END = /[.!?](?=\s|$)/g;

export const fileDocstrings: Rule<{ min_sentences: number; exempt_filenames: string[] }> = {
  id: 'python.file_docstrings',
  applies: (file, { exempt_filenames }) =>
    isPythonOutsideTests(file) && !exempt_filenames.includes(path.posix.basename(file)),
  async file(file, { min_sentences }) {
    const docstring = isMachineWritten(file) ? undefined : await moduleDocstring(file);
    if (docstring === undefined) return [];
    const count = docstring.match(SENTENCE_END)?.length ?? 0;
    if (docstring && count >= min_sentences) return [];
    const message = docstring
      ? `the module's docstring has ${plural(count, 'sentence')}, and needs ${min_sentences}`
      : 'the module has no docstring';
    return [{ message, line: 1, key: 'docstring' }];
  },
};
