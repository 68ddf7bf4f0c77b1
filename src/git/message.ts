// A commit message as git will store it, from the file that it hands to a hook.
import { askGit } from './run.ts';

const SCISSORS = /^(\S+) -{24} >8 -{24}\r?$/m;

export function cleanMessage(root: string, raw: string, env: NodeJS.ProcessEnv): string {
  const listed = askGit(root, ['config', '--get-regexp', String.raw`^(core\.comment(char|string)|commit\.cleanup)$`]);
  const setting = (name: string): string | undefined =>
    [...(listed ?? '').matchAll(new RegExp(`^${name} (.*)`, 'gm'))].at(-1)?.[1];
  const scissors = SCISSORS.exec(raw);
  const text = raw.slice(0, scissors?.index);
  let mark = setting(String.raw`core\.comment\w+`) ?? '#';
  // Git picks a character that starts no line of the message, and ends the file with comments.
  if (mark === 'auto') mark = scissors?.[1] ?? /(?:^|\n)([#;@!$%^&|:])\n*$/.exec(text)?.[1] ?? '\0';
  const cleanup = setting(String.raw`commit\.cleanup`) ?? 'default';
  // Git sets GIT_EDITOR to ":" for its hooks when it opens no editor.
  const strips = cleanup === 'strip' || (cleanup === 'default' && env.GIT_EDITOR !== ':');
  return text
    .split('\n')
    .filter((line) => !(strips && line.startsWith(mark)))
    .map((line) => line.trimEnd())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .replace(/^\n+|\n+$/g, '');
}
