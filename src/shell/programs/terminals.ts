// Terminals and their multiplexers.
import { parseOptions } from '../../system/options.ts';
import { shellQuote } from '../../system/text.ts';
import { splitAtWord } from '../arguments.ts';
import type { Process, Program } from '../process.ts';
import { unescaped } from '../text.ts';

const DETACHED = { isDetached: true };
const TMUX_STARTS_COMMAND = /^(?:new|split|run|respawn|popup|display-popup)/;

/** Keys run nothing until a line ends. */
function typeKeys(proc: Process, keys: string): void {
  proc.sh(keys.slice(0, keys.lastIndexOf('\n') + 1), DETACHED);
}

function textOfTmuxKey(key: string): string {
  if (/^(?:Enter|C-[mj])$/i.test(key)) return '\n';
  return key === 'Space' ? ' ' : key;
}

const tmux: Program = (proc) => {
  for (const [action = '', ...args] of splitAtWord(proc.options('L= S= f=', true).operands, ';')) {
    const options = parseOptions(args, 't= s= n= c= e= x= y= F=', true);
    const { operands } = options;
    if (action.startsWith('send')) typeKeys(proc, operands.map(textOfTmuxKey).join(''));
    else if (TMUX_STARTS_COMMAND.test(action)) {
      // One operand is shell text, and several are a command's words.
      const text = operands.length > 1 ? operands.map(shellQuote).join(' ') : operands.join('');
      proc.sh(text, { ...DETACHED, cwd: options.value('c') });
    }
  }
  return undefined;
};

const screen: Program = (proc) => {
  const options = proc.options('S= c= p= t=', true);
  const [action, ...rest] = options.operands;
  if (!options.has('X')) proc.exec(options.operands, DETACHED);
  else if (action === 'stuff') typeKeys(proc, unescaped(rest.join(' ')).replace(/\r|\^M/g, '\n'));
  else if (action === 'exec' || action === 'screen') proc.exec(rest, DETACHED);
  return undefined;
};

const terminalWindow: Program = (proc) => {
  const optionAt = proc.args.findIndex((arg) => ['-e', '-x', '--', '--command'].includes(arg));
  const words = proc.args.slice(optionAt + 1);
  return words.length === 1 ? proc.sh(words.join(''), DETACHED) : proc.exec(words, DETACHED);
};

export const TERMINALS: Record<string, Program> = {
  tmux,
  screen,
  xterm: terminalWindow,
  konsole: terminalWindow,
  alacritty: terminalWindow,
  'gnome-terminal': terminalWindow,
};
