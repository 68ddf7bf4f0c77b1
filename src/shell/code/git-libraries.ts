// The git commands behind the methods of GitPython, Python's sh and simple-git.
import { textOf, textsIn, type CodeCall } from './values.ts';

interface LibraryGit {
  args: string[];
  /** The library was given no directory of its own. */
  isHere: boolean;
}

const dashed = (word: string): string => word.replaceAll('_', '-');

/** The names of the keyword arguments that are switched on. Their values are not worked out. */
const switchedOn = ({ named }: CodeCall, code: string): string[] =>
  [...named.keys()].filter((key) => /^\w+$/.test(key) && new RegExp(String.raw`\b${key} *= *(?:True|1)\b`).test(code));

/** `repo.git.commit(m='x', no_verify=True)` */
function keywordFlags(call: CodeCall, code: string): string[] {
  const on = switchedOn(call, code);
  return [...call.named].flatMap(([key, value]) => {
    const flag = key.length > 1 ? `--${dashed(key)}` : `-${key}`;
    if (on.includes(key)) return [flag];
    return code.includes(`${key}=False`) ? [] : [`${flag}${key.length > 1 ? '=' : ''}${textOf(value) || ' '}`];
  });
}

function fromPython(call: CodeCall, code: string): LibraryGit | undefined {
  const { name, owner, args } = call;
  if (owner === 'sh' && name === 'git') return { args: textsIn(args), isHere: true };
  if (!/^(?:git|index)$/.test(owner) || !/\bRepo\(|\bsh\.git\./.test(code)) return undefined;
  const isHere = /\bRepo\((?:(["'])\.\1)?\)|\bsh\.git\./.test(code);
  if (owner === 'index')
    return name === 'commit' && switchedOn(call, code).includes('skip_hooks')
      ? { args: ['commit', '--no-verify'], isHere }
      : undefined;
  if (/^(?:execute|Repo)$/.test(name)) return undefined;
  return { args: [dashed(name), ...keywordFlags(call, code), ...textsIn(args)], isHere };
}

function fromSimpleGit({ name, args, named }: CodeCall, code: string): LibraryGit | undefined {
  if (!/^(?:raw|commit|reset|push|checkout|stash|branch)$/.test(name) || !code.includes('simple-git')) return undefined;
  const flags = [...named.keys()].filter((key) => key.startsWith('-'));
  if (name !== 'raw' && flags.length === 0 && !args.some(Array.isArray)) return undefined;
  // The first argument of `commit` is the message.
  const words = textsIn(name === 'commit' ? args.slice(1) : args);
  return {
    args: [...(name === 'raw' ? [] : [name]), ...flags, ...words],
    isHere: /(?:simpleGit|simple-git.\))\(\)/.test(code),
  };
}

export const gitOfLibrary = (call: CodeCall, code: string): LibraryGit | undefined =>
  fromPython(call, code) ?? fromSimpleGit(call, code);
