// fd, as the `find` command that does the same. Ignore files are not read.
import { UNKNOWN } from '../../model/unknown.ts';
import { parseOptions, type Options } from '../../system/options.ts';
import type { Program } from '../process.ts';

const SPEC = 'e|extension= t|type= d|max-depth= E|exclude= g|glob I|ignored u|unrestricted|H|hidden 0|print0';
const MODELLED = /^(?:extension|type|max-depth|exclude|glob|ignored|hidden|print0)$/;

const anyOf = (names: string[]): string[] => ['(', ...names.flatMap((name) => ['-name', name, '-o']), '-false', ')'];

/** Undefined for a regular expression that is more than a name with anchors. */
function wildcardOf(pattern: string): string | undefined {
  if (pattern === '.') return '*';
  const [, start, name, end] = /^(\^?)((?:[\w.-]|\\\.)*)(\$?)$/.exec(pattern) ?? [];
  return name === undefined ? undefined : `${start ? '' : '*'}${name.replaceAll('\\', '')}${end ? '' : '*'}`;
}

function testsOf(options: Options): string[] | undefined {
  const [pattern = '.'] = options.operands;
  const name = options.has('glob') ? pattern : wildcardOf(pattern);
  if (name === undefined || !options.names().every((option) => MODELLED.test(option))) return undefined;
  // Whether a wide search enters .git depends on the version.
  const hidden = !options.has('hidden') ? ['.*'] : name === '*' ? ['.git'] : [];
  const extensions = options.values('extension').map((extension) => `*.${extension}`);
  const types = options.values('type').map((type) => type.charAt(0));
  return [
    ...['-mindepth', '1', '-maxdepth', options.value('max-depth') ?? '99'],
    ...[...anyOf([...hidden, ...options.values('exclude')]), '-prune', '-o', '-name', name],
    ...(extensions.length > 0 ? anyOf(extensions) : []),
    ...(types.length > 0 ? ['-type', types.join(',')] : []),
  ];
}

export const fd: Program = (process) => {
  const { args } = process;
  const at = args.findIndex((arg) => /^(?:-[xX]|--exec(?:-batch)?)$/.test(arg));
  const options = parseOptions(at < 0 ? args : args.slice(0, at), SPEC);
  const folders = options.operands.length > 1 ? options.operands.slice(1) : ['.'];
  const tests = testsOf(options);
  const find = (...action: string[]): string[] => ['find', ...folders, ...(tests ?? []), ...action];
  if (at < 0) return tests && process.exec(find(options.has('print0') ? '-print0' : '-print'));
  const given = args.slice(at + 1).map((word) => word.replace(/\{[./]+\}/g, UNKNOWN));
  const argv = args.slice(at + 1).some((word) => /\{[./]*\}/.test(word)) ? given : [...given, '{}'];
  return process.exec(
    tests ? find('-exec', ...argv, ';') : argv.map((word) => word.replace('{}', `${folders[0]}/${UNKNOWN}`)),
  );
};
