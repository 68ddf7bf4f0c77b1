// Hook managers that ethos cannot join, and that write over .git/hooks whenever they are set up.
import path from 'node:path';
import type { Lapse } from '../lapses/lapse.ts';
import { readFileOrEmpty } from './join.ts';

/** A package that sets itself up at `npm install`, as a key of package.json. Husky did so up to version 4. */
const PACKAGE = /"(simple-git-hooks|yorkie|ghooks)"\s*:|"(husky)"\s*:\s*"[~^]?[0-4]\./;
const REINSTALLS = /ethos(?:\.cjs)? install-hooks/;

export function overwritingManager(root: string): Lapse | undefined {
  const manifest = readFileOrEmpty(path.join(root, 'package.json'));
  const match = REINSTALLS.test(manifest) ? undefined : PACKAGE.exec(manifest);
  const name = match?.[1] ?? match?.[2];
  if (name) {
    return {
      message: `${name} may replace ethos's git hooks whenever it is set up, as at \`npm install\``,
      remedy: 'End the "prepare" script of package.json with `ethos install-hooks`. Both sets of hooks then run.',
    };
  }
  if (!readFileOrEmpty(path.join(root, '.overcommit.yml'))) return undefined;
  return {
    message: "overcommit replaces ethos's git hooks at each `overcommit --install`",
    remedy: 'Run `ethos install-hooks` after it.',
  };
}
