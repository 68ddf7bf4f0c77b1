// fd, as the `find` command that does the same. Ignore files are not read.
import { UNKNOWN } from '../../model/unknown.ts';
import { parseOptions, type Options } from '../../system/options.ts';
import { leading } from '../arguments.ts';
import type { Program } from '../process.ts';

const FD_OPTIONS = 'e|extension= t|type= d|max-depth= E|exclude= g|glob I|ignored u|unrestricted|H|hidden 0|print0';
const MODELLED_OPTIONS = new Set(['extension', 'type', 'max-depth', 'exclude', 'glob', 'ignored', 'hidden', 'print0']);
const EXEC_OPTIONS = new Set(['-x', '-X', '--exec', '--exec-batch']);
/** A regular expression that is only a name, perhaps with anchors: `^a\.txt$`. */
const PLAIN_NAME = /^(\^?)((?:[\w.-]|\\\.)*)(\$?)$/;
/** `{.}`, `{/}` and the like stand for a part of the path. */
const PART_OF_PATH = /\{[./]+\}/g;

const anyName = (names: string[]): string[] => ['(', ...names.flatMap((name) => ['-name', name, '-o']), '-false', ')'];

function wildcardOf(pattern: string): string | undefined {
  if (pattern === '.') return '*';
  const [, start, name, end] = PLAIN_NAME.exec(pattern) ?? [];
  return name === undefined ? undefined : `${start ? '' : '*'}${name.replaceAll('\\', '')}${end ? '' : '*'}`;
}

function hiddenNames(options: Options, name: string): string[] {
  if (!options.has('hidden')) return ['.*'];
  // Whether a wide search enters .git depends on the version.
  return name === '*' ? ['.git'] : [];
}

/** Undefined for a search that is not modelled. */
function findTestsOf(options: Options): string[] | undefined {
  const [pattern = '.'] = options.operands;
  const name = options.has('glob') ? pattern : wildcardOf(pattern);
  if (name === undefined || !options.names().every((option) => MODELLED_OPTIONS.has(option))) return undefined;
  const skipped = [...hiddenNames(options, name), ...options.values('exclude')];
  const tests = ['-mindepth', '1', '-maxdepth', options.value('max-depth') ?? '99'];
  tests.push(...anyName(skipped), '-prune', '-o', '-name', name);
  if (options.has('extension'))
    tests.push(...anyName(options.values('extension').map((extension) => `*.${extension}`)));
  const typeLetters = options.values('type').map((type) => type.charAt(0));
  if (typeLetters.length > 0) tests.push('-type', typeLetters.join(','));
  return tests;
}

export const fd: Program = (proc) => {
  const own = leading(proc.args, (arg) => !EXEC_OPTIONS.has(arg));
  const options = parseOptions(own, FD_OPTIONS);
  const folders = options.operands.length > 1 ? options.operands.slice(1) : ['.'];
  const tests = findTestsOf(options);
  const onlyLists = own.length === proc.args.length;
  if (onlyLists)
    return tests && proc.exec(['find', ...folders, ...tests, options.has('print0') ? '-print0' : '-print']);

  const template = proc.args.slice(own.length + 1);
  const argv = template.map((word) => word.replace(PART_OF_PATH, UNKNOWN));
  const hasPlaceholder = template.some((word) => /\{[./]*\}/.test(word));
  if (!hasPlaceholder) argv.push('{}');
  if (tests) return proc.exec(['find', ...folders, ...tests, '-exec', ...argv, ';']);
  return proc.exec(argv.map((word) => word.replace('{}', `${folders[0]}/${UNKNOWN}`)));
};
