// Programs that are there for something else, but have a way out to the shell.
import { Input, outputOf, type Program } from '../process.ts';

/** The first group of `pattern` is a command, in an argument or, where `readsInput`, on standard input. */
function escapes(pattern: RegExp, readsInput = true): Program {
  return (process) => {
    for (const text of [...process.args, readsInput ? process.input.rest() : ''])
      for (const [, command = ''] of text.matchAll(pattern)) process.sh(command);
    return undefined;
  };
}

/** The value of the option whose spellings are `names` is a command. */
const inOption =
  (names: string): Program =>
  (process) => {
    const texts = process.options(`${names}=`).values(names.replace(/.*\|/, ''));
    const outcomes = texts.map((text) => process.sh(text, { input: new Input() }));
    return outcomes.length > 0 ? outputOf(outcomes) : undefined;
  };

const tcl = escapes(/(?:^|[;[])[ \t]*(?:spawn|exec|system) ([^;\]\n]+)/gm);
const mysql = escapes(/^(?:\\!|system) (.+)/gm);

export const ESCAPES: Record<string, Program> = {
  expect: tcl,
  tclsh: tcl,
  socat: escapes(/^(?:exec|system):([^,]+)/gi, false),
  sqlite3: escapes(/^\.(?:shell|system) (.+)/gm),
  psql: escapes(/^\\! (.+)/gm),
  mysql,
  mariadb: mysql,
  m4: escapes(/\be?syscmd\(`?([^)']+)/g),
  emacs: escapes(/\((?:async-|call-process-)?shell-command(?:-to-string)? "([^"]+)"/g, false),
  osascript: escapes(/\bdo shell script "([^"]+)"/g),
  julia: escapes(/\b(?:run|read|readchomp|success)\(`([^`]+)`/g),
  groovy: escapes(/["']([^"'\n]+)["']\.execute\(/g),
  raku: escapes(/\bshell[ (]["']([^"']+)/g),
  lldb: escapes(/^(?:platform )?shell (.+)/gm),
  gdb: (process) =>
    escapes(/^(?:shell |!)(.+)/gm)(process) ??
    (process.args.includes('--args')
      ? process.exec(process.args.slice(process.args.indexOf('--args') + 1))
      : undefined),
  'nix-shell': inOption('run|command'),
  nodemon: inOption('x|exec'),
  chokidar: inOption('c|command'),
  man: inOption('P|pager'),
  split: inOption('filter'),
};
