// grep and ripgrep, which narrow a list of lines or of files.
import { isKnown, UNKNOWN } from '../../model/unknown.ts';
import { parseOptions, type Options } from '../../system/options.ts';
import { escapeRegExp } from '../../system/text.ts';
import { once } from '../../system/values.ts';
import { isOption } from '../arguments.ts';
import type { Process, Program } from '../process.ts';
import { MAX_MATCHED_LINE, posixRegex } from '../regex.ts';
import { prints, type CommandResult } from '../result.ts';
import { asLines, linesIn } from '../text.ts';
import { filter } from './filter.ts';

const MAX_SEARCHED_FILES = 200;
const MAX_SEARCHED_BYTES = 1 << 16;
const GREP_OPTIONS =
  'e|regexp= v|invert-match i|ignore-case E|extended-regexp F|fixed-strings x|line-regexp w|word-regexp o|only-matching l|files-with-matches R|r|recursive m|max-count= f= A= B= C=';
/** With any other option, the output is unknown. */
const MODELLED_OPTIONS = /^-(?:-?|[viEFxwolRrhsIa]*(?:e.*|m\d*)?)$/;
const OPTIONS_SHARED_WITH_RIPGREP = /^-[viFxwol]+$/;

function regexOf(pattern: string, program: string, options: Options): RegExp | undefined {
  const isFixed = options.has('fixed-strings') || program === 'fgrep';
  const isExtended = isFixed || options.has('extended-regexp') || program === 'egrep';
  let source = isFixed ? escapeRegExp(pattern) : pattern;
  if (options.has('line-regexp')) source = `^${source}$`;
  else if (options.has('word-regexp')) source = `\\b${source}\\b`;
  return posixRegex(source, isExtended, options.has('ignore-case') ? 'gi' : 'g');
}

function matchingLines(text: string, regexes: (RegExp | undefined)[], options: Options): string[] | undefined {
  const lines = linesIn(text);
  if (regexes.includes(undefined) || lines.some((line) => line.length > MAX_MATCHED_LINE)) return undefined;
  const matchesIn = (line: string): string[] => regexes.flatMap((regex) => (regex && line.match(regex)) ?? []);
  const isKept = (line: string): boolean =>
    options.has('invert-match') ? matchesIn(line).length === 0 : matchesIn(line).length > 0;
  const kept = lines.filter(isKept).slice(0, Number(options.value('max-count') ?? Infinity));
  return options.has('only-matching') ? kept.flatMap(matchesIn) : kept;
}

/** The files that `grep -l` would name. */
function matchingFiles(proc: Process, starts: string[], matches: (text: string) => boolean): string {
  const filesBelow = (folder: string): string[] =>
    proc.disk
      .walk(proc.path(folder), undefined, MAX_SEARCHED_FILES)
      .map((name) => `${folder.replace(/\/$/, '')}/${name}`);
  const files = starts.flatMap((start) => (proc.isDirectory(start) ? filesBelow(start) : start));
  if (!files.every(isKnown)) return UNKNOWN;
  return asLines(files.filter((file) => matches(proc.readData(file, MAX_SEARCHED_BYTES))));
}

export function grep(proc: Process, args = proc.args): CommandResult {
  const options = parseOptions(args, GREP_OPTIONS);
  const patterns = options.has('regexp') ? options.values('regexp') : options.operands.slice(0, 1);
  const files = options.has('regexp') ? options.operands : options.operands.slice(1);
  const isModelled = args.filter(isOption).every((arg) => MODELLED_OPTIONS.test(arg));
  const regexes = once(() => patterns.map((pattern) => regexOf(pattern, proc.run.program, options)));
  const search = (text: string): string[] | undefined => matchingLines(text, regexes(), options);

  const listsFiles = options.has('files-with-matches') && (options.has('recursive') || files.length > 0);
  if (listsFiles && isModelled && patterns.every(isKnown))
    return prints(() => matchingFiles(proc, files.length > 0 ? files : ['.'], (text) => Boolean(search(text)?.length)));
  const printsFileNames = options.has('files-with-matches', 'recursive') || files.length > 1;
  return filter(proc, files, (text) => {
    const lines = isModelled && !printsFileNames ? search(text) : undefined;
    return lines && asLines(lines);
  });
}

/** As grep, where that gives the same: on its input, or listing the files of a folder that is hidden itself. */
export const ripgrep: Program = (proc) => {
  const paths = proc.options('e=').operands.slice(1);
  const flags = proc.args.filter(isOption);
  if (!flags.every((flag) => OPTIONS_SHARED_WITH_RIPGREP.test(flag))) return undefined;
  if (flags.some((flag) => flag.includes('l'))) {
    const areAllHidden = paths.length > 0 && paths.every((each) => /^\.\w/.test(each));
    return areAllHidden ? grep(proc, ['-rE', ...proc.args]) : undefined;
  }
  const searchesInput = paths.length === 0 && proc.input.rest() !== '';
  return searchesInput ? grep(proc, ['-E', ...proc.args]) : undefined;
};
