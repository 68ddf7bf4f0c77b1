// Package managers and task runners, where they start a command.
import path from 'node:path';
import { parseOptions } from '../../system/options.ts';
import { shellQuote } from '../../system/text.ts';
import { valueAt } from '../../system/values.ts';
import type { Outcome } from '../effects.ts';
import type { Process, Program } from '../process.ts';
import { followScript } from './shells.ts';
import { withAssignments } from './wrappers.ts';

/** `tool VERB [options] command…` */
function runsAfter(verb: RegExp, spec = '', skip = 0): Program {
  return (process) => {
    const [given = '', ...args] = process.options(spec, true).operands;
    if (!verb.test(given)) return undefined;
    const options = parseOptions(args, spec, true);
    const { operands } = options;
    // In `mise exec node@20 -- command`, the tools come first.
    const words = operands.slice(
      operands[0]?.includes('@') && operands.includes('--') ? operands.indexOf('--') + 1 : skip,
    );
    return withAssignments(process, /\.py$/.test(words[0] ?? '') ? ['python', ...words] : words, {
      cwd: options.value('directory'),
    });
  };
}

function runPackage(process: Process, args: string[]): Outcome {
  const options = parseOptions(args, 'c|call= p|package= w|workspace=', true);
  const [name = '', ...rest] = options.operands;
  const text = options.value('call');
  return text === undefined
    ? process.exec([name.replace(/(?<=.)@[^/]*$/, ''), ...rest.slice(rest[0] === '--' ? 1 : 0)])
    : process.sh(text);
}

function scriptIn(manifest: string, name: string): unknown {
  try {
    return valueAt(JSON.parse(manifest), ['scripts', name]);
  } catch {
    return undefined;
  }
}

const packageManager: Program = (process) => {
  const options = process.options('C|dir|cwd|prefix= w|workspace= F|filter=', true);
  const [verb = '', ...args] = options.operands;
  if (/^(?:exec|x|dlx)$/.test(verb)) return runPackage(process, args);
  const isExplicit = /^run(?:-script)?$/.test(verb);
  const isNpm = process.run.program === 'npm';
  const isOwnCommand = isNpm
    ? !/^(?:test|start|stop)$/.test(verb)
    : /^(?:|i|install|add|remove|rm|link|patch|update|publish|env)$/.test(verb);
  if (options.has('workspace', 'filter') || (!isExplicit && isOwnCommand)) return undefined;
  const [name = '', ...rest] = isExplicit ? parseOptions(args, '', true).operands : options.operands;
  const manifest = path.join(options.value('prefix') ?? '.', 'package.json');
  const followed = followScript(process, manifest, (text, script) => {
    const command = scriptIn(text, name);
    if (typeof command !== 'string') return undefined;
    const words = rest.filter((arg) => arg !== '--').map(shellQuote);
    return process.sh([command, ...words].join(' '), {
      cwd: path.dirname(manifest),
      script: script && `${script}#${name}`,
    });
  });
  return followed ?? (isNpm ? undefined : process.exec([name, ...rest]));
};

/** Only a makefile that the command itself supplies: which recipes of a real one would run cannot be told. */
const make: Program = (process) => {
  const options = process.options('f|file= E|eval= n|dry-run C|directory=');
  const file = options.value('file') ?? 'Makefile';
  const isSupplied = file === '-' || file === '/dev/stdin' || process.disk.changed.has(process.path(file));
  const text = [...options.values('eval'), isSupplied ? process.read(file) : ''].join('\n');
  if (options.has('dry-run')) return undefined;
  let isWanted = false;
  let isFirst = true;
  for (const line of text.split('\n')) {
    const [, target, inline] = /^([^\s.:=][^:=]*):(?!=)[^;]*(?:;(.*))?/.exec(line) ?? [];
    if (target)
      [isWanted, isFirst] = [options.operands.length > 0 ? options.operands.includes(target.trim()) : isFirst, false];
    const recipe = line.startsWith('\t') ? line : inline;
    if (isWanted && recipe) process.sh(recipe.replace(/^[\s@+-]+/, '').replaceAll('$$', '$'));
  }
  return undefined;
};

const RUN = /^run$/;

export const RUNNERS: Record<string, Program> = {
  npm: packageManager,
  pnpm: packageManager,
  yarn: packageManager,
  npx: (process) => runPackage(process, process.args),
  bunx: (process) => runPackage(process, process.args),
  uvx: (process) => process.exec(process.options('from= with= p|python=', true).operands),
  uv: runsAfter(RUN, 'with= p|python= project= directory= group= extra= package= env-file='),
  poetry: runsAfter(RUN, 'C|directory='),
  pipenv: runsAfter(RUN),
  pipx: runsAfter(RUN, 'spec='),
  pdm: runsAfter(RUN),
  hatch: runsAfter(RUN),
  pixi: runsAfter(RUN, 'e|environment='),
  devbox: runsAfter(RUN),
  conda: runsAfter(RUN, 'n|name= p|prefix='),
  bundle: runsAfter(/^exec$/),
  rbenv: runsAfter(/^exec$/),
  pyenv: runsAfter(/^exec$/),
  asdf: runsAfter(/^exec$/),
  mise: runsAfter(/^(?:exec|x)$/, 'C|directory='),
  direnv: runsAfter(/^exec$/, '', 1),
  dotenv: (process) =>
    process.exec(process.options('e= v= c? f=', true).operands.filter((word, index) => index > 0 || word !== 'run')),
  nix(process) {
    const at = process.args.findIndex((arg) => arg === '-c' || arg === '--command');
    return at < 0 ? undefined : process.exec(process.args.slice(at + 1));
  },
  make,
};
