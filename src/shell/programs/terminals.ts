// Terminals and their multiplexers.
import { parseOptions } from '../../system/options.ts';
import { shellQuote } from '../../system/text.ts';
import type { Process, Program } from '../process.ts';
import { unescaped } from './printers.ts';

const DETACHED = { isDetached: true };

/** Keys run nothing until a line ends. */
const type = (process: Process, keys: string): unknown =>
  process.sh(keys.slice(0, keys.lastIndexOf('\n') + 1), DETACHED);

const tmux: Program = (process) => {
  const commands: string[][] = [[]];
  for (const word of process.options('L= S= f=', true).operands) {
    if (word === ';') commands.push([]);
    else commands.at(-1)?.push(word);
  }
  for (const [action = '', ...args] of commands) {
    const options = parseOptions(args, 't= s= n= c= e= x= y= F=', true);
    const { operands } = options;
    if (action.startsWith('send'))
      type(
        process,
        operands.map((key) => (/^(?:Enter|C-[mj])$/i.test(key) ? '\n' : key === 'Space' ? ' ' : key)).join(''),
      );
    else if (/^(?:new|split|run|respawn|popup|display-popup)/.test(action))
      process.sh(operands.length > 1 ? operands.map(shellQuote).join(' ') : operands.join(''), {
        ...DETACHED,
        cwd: options.value('c'),
      });
  }
  return undefined;
};

const screen: Program = (process) => {
  const options = process.options('S= c= p= t=', true);
  const [action, ...rest] = options.operands;
  if (!options.has('X')) process.exec(options.operands, DETACHED);
  else if (action === 'stuff') type(process, unescaped(rest.join(' ')).replace(/\r|\^M/g, '\n'));
  else if (action === 'exec' || action === 'screen') process.exec(rest, DETACHED);
  return undefined;
};

/** A terminal window, which runs what follows `-e`. */
const terminal: Program = (process) => {
  const words = process.args.slice(process.args.findIndex((arg) => /^(?:-[ex-]|--command)$/.test(arg)) + 1);
  return words.length === 1 ? process.sh(words.join(''), DETACHED) : process.exec(words, DETACHED);
};

export const TERMINALS: Record<string, Program> = {
  tmux,
  screen,
  xterm: terminal,
  konsole: terminal,
  alacritty: terminal,
  'gnome-terminal': terminal,
};
