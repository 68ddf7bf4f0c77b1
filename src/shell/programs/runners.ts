// Package managers and task runners, where they start a command.
import { parseOptions } from '../../system/options.ts';
import type { Program } from '../process.ts';
import { just } from './just.ts';
import { make } from './make.ts';
import { PACKAGE_MANAGERS, runListed } from './packages.ts';
import { task } from './task.ts';
import { withAssignments } from './wrappers.ts';

/** `tool VERB [options] command…` */
function runsAfter(verb: RegExp, spec = '', skip = 0): Program {
  return (process) => {
    const [given = '', ...args] = process.options(spec, true).operands;
    if (!verb.test(given)) return undefined;
    const options = parseOptions(args, spec, true);
    const { operands } = options;
    const text = options.value('command');
    if (text !== undefined) return process.sh(text);
    // In `mise exec node@20 -- command`, the tools come first.
    const words = operands.slice(
      operands[0]?.includes('@') && operands.includes('--') ? operands.indexOf('--') + 1 : skip,
    );
    return withAssignments(process, /\.py$|^-$/.test(words[0] ?? '') ? ['python', ...words] : words, {
      cwd: options.value('directory'),
    });
  };
}

const RUN = /^run$/;
const conda = runsAfter(RUN, 'n|name= p|prefix=');
const uv = runsAfter(RUN, 'with= p|python= project= directory= group= extra= package= env-file=');

/** The commands of `cmake -E`, by the POSIX commands that do the same. */
const CMAKE: Record<string, string> = {
  env: 'env',
  time: 'time',
  chdir: 'env -C',
  rm: 'rm',
  remove: 'rm',
  remove_directory: 'rm -r',
  rename: 'mv',
  copy: 'cp',
  copy_if_different: 'cp',
  create_symlink: 'ln -s',
};

const cmake: Program = (process) => {
  const [mode, name = '', ...args] = process.args;
  const same = mode === '-E' && Object.hasOwn(CMAKE, name) ? CMAKE[name] : undefined;
  return same === undefined ? undefined : process.exec([...same.split(' '), ...args]);
};

export const RUNNERS: Record<string, Program> = {
  ...PACKAGE_MANAGERS,
  uvx: (process) => process.exec(process.options('from= with= p|python=', true).operands),
  uv: (process) =>
    process.args[0] === 'tool' && process.args[1] === 'run'
      ? process.exec(['uvx', ...process.args.slice(2)])
      : uv(process),
  poetry: runsAfter(RUN, 'C|directory='),
  pipenv: runsAfter(RUN),
  pipx: runsAfter(RUN, 'spec='),
  pdm: runsAfter(RUN),
  hatch: runsAfter(RUN),
  pixi: runsAfter(RUN, 'e|environment='),
  devbox: runsAfter(RUN),
  conda,
  mamba: conda,
  micromamba: conda,
  rye: runsAfter(RUN),
  volta: runsAfter(RUN, 'node= npm= yarn='),
  rustup: runsAfter(RUN, '', 1),
  fnm: runsAfter(/^exec$/, 'using='),
  nvm: runsAfter(/^exec$/, '', 1),
  opam: runsAfter(/^exec$/),
  stack: runsAfter(/^exec$/),
  composer(process) {
    const [verb = '', name = ''] = process.options().operands;
    return /^run(?:-script)?$/.test(verb)
      ? runListed(process, 'composer.json', 'scripts', name)
      : runsAfter(/^exec$/)(process);
  },
  doppler: runsAfter(RUN, 'command= p|project= c|config='),
  infisical: runsAfter(RUN, 'c|command= e|env= path='),
  sops: (process) => (process.args[0] === 'exec-env' ? process.sh(process.args.at(-1) ?? '') : undefined),
  cargo: (process) =>
    process.args[0] === 'watch' ? process.sh(process.options('s|shell=').values('shell').join('\n')) : undefined,
  cmake,
  corepack: (process) => process.exec(process.args),
  bundle: runsAfter(/^exec$/),
  rbenv: runsAfter(/^exec$/),
  pyenv: runsAfter(/^exec$/),
  asdf: runsAfter(/^exec$/),
  mise: runsAfter(/^(?:exec|x)$/, 'C|directory= c|command='),
  direnv: runsAfter(/^exec$/, '', 1),
  dotenv: (process) =>
    process.exec(process.options('e= v= c? f=', true).operands.filter((word, index) => index > 0 || word !== 'run')),
  nix(process) {
    const at = process.args.findIndex((arg) => arg === '-c' || arg === '--command');
    return at < 0 ? undefined : process.exec(process.args.slice(at + 1));
  },
  make,
  just,
  task,
  'go-task': task,
};
