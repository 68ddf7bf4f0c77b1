import { readReal } from '../../shell/disk.ts';
import { isSourceName } from '../../source/names.ts';
import { unique } from '../../system/values.ts';
import type { Call } from '../call.ts';
import { isExcluded, nameOf, pathMatcher } from '../filesystem/places.ts';
import { hasGeneratedMark } from '../generated-mark.ts';
import type { Hit, Rule } from '../rule.ts';
import { namedFiles } from './named-files.ts';

interface Options {
  strings: string[];
  file_strings: string[];
  exempt_paths: string[];
}

/** Documents and lists of ignored files may name what is forbidden. */
const mayMention = (path: string): boolean => /\.md$|(?:^|\/)docs\/|\.\w+ignore$/i.test(path) || isSourceName(path);

function foundIn(text: string, strings: string[]): string | undefined {
  const lower = text.toLowerCase();
  return strings.find((string) => string !== '' && lower.includes(string.toLowerCase()));
}

function inNamedFiles(call: Call, { strings, file_strings, exempt_paths }: Options): Hit[] {
  const isExempt = pathMatcher(call, exempt_paths);
  return unique(namedFiles(call).map(({ file }) => file)).flatMap((file): Hit[] => {
    const name = nameOf(call, file);
    if (mayMention(name) || isExempt(file) || isExcluded(call, forbiddenStrings.id, file)) return [];
    const text = readReal(file);
    const found = hasGeneratedMark(text) ? undefined : foundIn(text, [...strings, ...file_strings]);
    return found ? [{ message: `the command names ${name}, which holds the forbidden text "${found}"` }] : [];
  });
}

export const forbiddenStrings: Rule<Options> = {
  id: 'shell.forbidden_strings',
  applies: (path, { exempt_paths }) =>
    !mayMention(path) && !exempt_paths.some((exempt) => `${path}/`.startsWith(exempt.replace(/\/?$/, '/'))),
  file({ text = '' }, { file_strings }) {
    if (!foundIn(text, file_strings) || hasGeneratedMark(text)) return [];
    return text.split('\n').flatMap((line, index) => {
      const found = foundIn(line, file_strings);
      return found ? [{ message: `"${found}" is forbidden here`, line: index + 1 }] : [];
    });
  },
  call(call, options) {
    const { tool, runs } = call;
    if (tool.kind !== 'shell') return [];
    // The words after expansion, so that quotes and variables hide nothing.
    const lines = runs.filter(({ script }) => !script).map(({ program, args }) => [program, ...args].join(' '));
    const found = foundIn([tool.command, ...lines].join('\n'), options.strings);
    return found
      ? [{ message: `the command holds the forbidden text "${found}"` }]
      : inNamedFiles(call, options).slice(0, 3);
  },
};
