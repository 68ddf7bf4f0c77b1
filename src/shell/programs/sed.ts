// sed: what it prints or leaves in a file, and the commands and files that its script names.
import { isKnown } from '../../model/unknown.ts';
import type { Program } from '../process.ts';
import { filter } from './filter.ts';
import { applySedCommands, sedCommandsIn, type SedCommand } from './sed-script.ts';

/** Whether `command` is a replacement whose pattern starts with a word that `text` lacks. */
function cannotMatch({ name, pattern, flags }: SedCommand, text: string): boolean {
  if (name !== 's' || /i/i.test(flags) || pattern.includes('|')) return false;
  const withoutAnchor = pattern.replace(/^(?:\^|\\[b<])/, '');
  const word = /^[\w -]*/.exec(withoutAnchor)?.[0] ?? '';
  const mayLackLastLetter = /[*?{]/.test(pattern);
  return !text.includes(mayLackLastLetter ? word.slice(0, -1) : word);
}

export const sed: Program = (proc) => {
  const options = proc.options('i|in-place? e|expression= f|file= r|E|regexp-extended n|quiet l= z|null-data');
  // BSD sed takes the suffix of -i as a word of its own, as in `sed -i '' …`.
  const operands = options.operands.filter(Boolean);
  const isScriptInOption = options.has('expression', 'file');
  const files = isScriptInOption ? operands : operands.slice(1);
  const commands = sedCommandsIn(isScriptInOption ? options.values('expression').join('\n') : (operands[0] ?? ''));
  const edits = commands.filter(({ name }) => name !== 'e');
  const convert = (text: string): string | undefined =>
    options.has('file', 'null-data')
      ? undefined
      : applySedCommands(edits, text, options.has('regexp-extended'), options.has('quiet'));

  const result = filter(proc, files, convert);
  for (const { name, flags, rest } of commands) {
    // Without a command of its own, `e` runs the line.
    if (name === 'e' || flags.includes('e')) proc.sh(rest || (result.out?.() ?? ''));
    else if (/[swW]/.test(name) && rest) proc.write(rest);
  }
  if (!options.has('in-place')) return result;

  // A replacement across the whole tree also reaches ethos's runtime, whose files are too large to follow.
  const staysUnchanged = (file: string): boolean => {
    if (!file.includes('.git/') || commands.length === 0 || options.has('quiet', 'file')) return false;
    const text = proc.disk.read(proc.path(file));
    return isKnown(text) && commands.every((command) => cannotMatch(command, text));
  };
  const changed = files.filter((file) => !staysUnchanged(file));
  return proc.rewrite(changed, (file) => filter(proc, [file], convert).out?.());
};
