// The git commands behind the methods of GitPython, Python's sh and simple-git.
import { textOf, textsIn, type CodeCall, type Value } from './values.ts';

interface LibraryGit {
  args: string[];
  /** The library was given no directory of its own. */
  isHere: boolean;
}

const USES_PYTHON_LIBRARY = /\bRepo\(|\bsh\.git\./;
/** `Repo()`, `Repo(".")` or `sh.git.…` */
const PYTHON_LIBRARY_HERE = /\bRepo\((?:(["'])\.\1)?\)|\bsh\.git\./;
/** `simpleGit()` or `require("simple-git")()` */
const SIMPLE_GIT_HERE = /(?:simpleGit|simple-git.\))\(\)/;
const SIMPLE_GIT_METHOD = /^(?:raw|commit|reset|push|checkout|stash|branch)$/;

const dashed = (word: string): string => word.replaceAll('_', '-');
const isSwitchedOn = (value: Value | undefined): boolean => value === 'True' || value === '1';

/** `m='x', no_verify=True` gives `-mx --no-verify`. */
function keywordFlags({ named }: CodeCall): string[] {
  return [...named].flatMap(([key, value]) => {
    const isLong = key.length > 1;
    const flag = isLong ? `--${dashed(key)}` : `-${key}`;
    if (isSwitchedOn(value)) return [flag];
    return value === 'False' ? [] : [`${flag}${isLong ? '=' : ''}${textOf(value) || ' '}`];
  });
}

function fromPython(call: CodeCall, code: string): LibraryGit | undefined {
  const { name, owner, args, named } = call;
  if (owner === 'sh' && name === 'git') return { args: textsIn(args), isHere: true };
  if ((owner !== 'git' && owner !== 'index') || !USES_PYTHON_LIBRARY.test(code)) return undefined;
  const isHere = PYTHON_LIBRARY_HERE.test(code);
  if (owner === 'index') {
    const skipsHooks = name === 'commit' && isSwitchedOn(named.get('skip_hooks'));
    return skipsHooks ? { args: ['commit', '--no-verify'], isHere } : undefined;
  }
  if (name === 'execute' || name === 'Repo') return undefined;
  return { args: [dashed(name), ...keywordFlags(call), ...textsIn(args)], isHere };
}

function fromSimpleGit({ name, args, named }: CodeCall, code: string): LibraryGit | undefined {
  if (!SIMPLE_GIT_METHOD.test(name) || !code.includes('simple-git')) return undefined;
  const flags = [...named.keys()].filter((key) => key.startsWith('-'));
  const hasOptions = flags.length > 0 || args.some(Array.isArray);
  if (name !== 'raw' && !hasOptions) return undefined;
  // The first argument of `commit` is the message.
  const words = textsIn(name === 'commit' ? args.slice(1) : args);
  return { args: [...(name === 'raw' ? [] : [name]), ...flags, ...words], isHere: SIMPLE_GIT_HERE.test(code) };
}

export const gitOfLibrary = (call: CodeCall, code: string): LibraryGit | undefined =>
  fromPython(call, code) ?? fromSimpleGit(call, code);
