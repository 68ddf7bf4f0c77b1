import { InvalidArgumentError, type Command } from 'commander';

/** Adds a command that has `--repo` and an example in its help. `run` gets the options, then the arguments. */
export type Define = <Options>(
  usage: string,
  description: string,
  example: string,
  run: (options: Options, args: string[]) => Promise<number>,
) => Command;

export function definer(program: Command, onExit: (code: number) => void): Define {
  return (usage, description, example, run) => {
    const command = program
      .command(usage)
      .description(description)
      .option('--repo <dir>', 'the repository (default: the one that you are in)');
    return command.addHelpText('after', `\nExample:\n  ${example}`).action(async () => {
      onExit(await run(command.opts() as Parameters<typeof run>[0], command.args));
    });
  };
}

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number.');
}
