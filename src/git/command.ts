// Reads a git command line.
export interface GitCommand {
  name: string;
  /** By long name. */
  options: Set<string>;
  operands: string[];
}

const SHORT: Record<string, Record<string, string>> = { commit: { n: 'no-verify' }, push: { f: 'force' } };
const WITH_VALUE = /^(?:[mFCcto]|message|file|author|date|push-option)$/;

export function parseGitCommand(args: string[]): GitCommand {
  let index = 0;
  while (args[index]?.startsWith('-')) index += /^-[cC]$/.test(args[index] ?? '') ? 2 : 1;
  const command: GitCommand = { name: args[index++] ?? '', options: new Set(), operands: [] };
  for (; index < args.length && args[index] !== '--'; index += 1) {
    const arg = args[index] ?? '';
    if (!arg.startsWith('-')) command.operands.push(arg);
    else if (arg.startsWith('--')) {
      command.options.add(arg.slice(2).replace(/=.*/s, ''));
      if (WITH_VALUE.test(arg.slice(2))) index += 1;
    } else {
      const letters = [...arg.slice(1)];
      const valueAt = letters.findIndex((letter) => WITH_VALUE.test(letter));
      for (const letter of letters.slice(0, valueAt < 0 ? undefined : valueAt))
        command.options.add(SHORT[command.name]?.[letter] ?? letter);
      if (valueAt === letters.length - 1) index += 1;
    }
  }
  return command;
}
