// Package managers and task runners, where they start a command.
import { parseOptions } from '../../system/options.ts';
import type { Program } from '../process.ts';
import { just } from './just.ts';
import { make } from './make.ts';
import { PACKAGE_MANAGERS } from './packages.ts';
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

const RUN = /^run$/;
const conda = runsAfter(RUN, 'n|name= p|prefix=');

export const RUNNERS: Record<string, Program> = {
  ...PACKAGE_MANAGERS,
  uvx: (process) => process.exec(process.options('from= with= p|python=', true).operands),
  uv: runsAfter(RUN, 'with= p|python= project= directory= group= extra= package= env-file='),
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
  composer: runsAfter(/^exec$/),
  corepack: (process) => process.exec(process.args),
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
  gmake: make,
  just,
};
