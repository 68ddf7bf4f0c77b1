// Completion scripts, made from the command line's own definition.
import type { Command, Option } from 'commander';
import { ExitCode, UsageError } from '../model/errors.ts';
import type { Invocation } from '../system/invocation.ts';
import { writeOut } from '../system/stdio.ts';
import { shellQuote } from '../system/text.ts';

const visibleCommands = (program: Command): Command[] =>
  program
    .createHelp()
    .visibleCommands(program)
    .filter((command) => command.name() !== 'help');
const optionsOf = (command: Command): Option[] => command.createHelp().visibleOptions(command);
const choicesOf = (command: Command): string[] => command.registeredArguments[0]?.argChoices ?? [];
const words = (list: (string | undefined)[]): string => shellQuote(list.filter(Boolean).join(' '));

/** The arms of a `case` on "COMMAND PREVIOUS-WORD CURRENT-WORD". Where none fits, the shell offers files. */
function caseArms(program: Command): string {
  const lines = visibleCommands(program).flatMap((command) => [
    ...optionsOf(command).flatMap(({ long, argChoices }) =>
      argChoices ? `"${command.name()} ${long} "*) offered=${words(argChoices)} ;;` : [],
    ),
    `"${command.name()} "*" -"*) offered=${words(optionsOf(command).map(({ long }) => long))} ;;`,
    ...(choicesOf(command).length > 0
      ? [`"${command.name()} ${command.name()} "*) offered=${words(choicesOf(command))} ;;`]
      : []),
  ]);
  const commands = words([...visibleCommands(program).map((command) => command.name()), '--help', '--version']);
  return [`"- "*) offered=${commands} ;;`, ...lines].map((line) => `    ${line}`).join('\n');
}

const bash = (program: Command): string => `_ethos() {
  local offered='' command=- current=\${COMP_WORDS[COMP_CWORD]}
  [ "$COMP_CWORD" -lt 2 ] || command=\${COMP_WORDS[1]}
  case "$command \${COMP_WORDS[COMP_CWORD - 1]} $current" in
${caseArms(program)}
  esac
  COMPREPLY=($(compgen -W "$offered" -- "$current"))
}
complete -o default -F _ethos ethos
`;

const zsh = (program: Command): string => `#compdef ethos
_ethos() {
  local offered='' command=-
  (( CURRENT < 3 )) || command=$words[2]
  case "$command $words[CURRENT-1] $words[CURRENT]" in
${caseArms(program)}
  esac
  if [[ -n $offered ]]; then compadd -- \${=offered}; else _files; fi
}
if [[ $funcstack[1] == _ethos ]]; then _ethos "$@"; else compdef _ethos ethos; fi
`;

function fish(program: Command): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
  const lines = visibleCommands(program).flatMap((command) => {
    const within = `-n '__fish_seen_subcommand_from ${command.name()}'`;
    const offer = (choices: string[] = []): string => (choices.length > 0 ? ` -f -a ${quoted(choices.join(' '))}` : '');
    return [
      `-n __fish_use_subcommand -f -a ${command.name()} -d ${quoted(command.description())}`,
      ...(choicesOf(command).length > 0 ? [within + offer(choicesOf(command))] : []),
      ...optionsOf(command).map(
        ({ long = '', required, argChoices, description }) =>
          `${within} -l ${long.slice(2)}${required ? ' -r' : ''}${offer(argChoices)} -d ${quoted(description)}`,
      ),
    ];
  });
  return lines.map((line) => `complete -c ethos ${line}\n`).join('');
}

const SCRIPTS: Record<string, (program: Command) => string> = { bash, zsh, fish };

export function completion(invocation: Invocation, program: Command, shell: string): ExitCode {
  const script = Object.hasOwn(SCRIPTS, shell) ? SCRIPTS[shell] : undefined;
  if (!script)
    throw new UsageError({ message: `ethos has no completion for "${shell}"`, fix: 'Use one of bash, zsh, fish.' });
  writeOut(invocation, script(program));
  return ExitCode.passed;
}
