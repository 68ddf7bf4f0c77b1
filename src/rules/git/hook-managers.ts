// The off switches of hook managers, ethos included, and of the tools that commit for their user.
import { shown } from '../../model/unknown.ts';
import type { Run } from '../../shell/effects.ts';
import { isInside } from '../../system/files.ts';
import type { Call } from '../call.ts';
import type { Hit } from '../rule.ts';

/** Variables that switch hooks off when they are false. */
const ENABLERS = /^(?:HUSKY|LEFTHOOK|HK|GIT_VERIFY|npm_config_commit_hooks)$/;
/** Variables that switch hooks off when they have any value. */
const DISABLERS =
  /^(?:SKIP|PREK_SKIP|HUSKY_SKIP_HOOKS|LEFTHOOK_(?:EXCLUDE|BIN|CONFIG)|HK_SKIP_\w+|OVERCOMMIT_DISABLE|SKIP_SIMPLE_GIT_HOOKS|SKIP_(?:GIT_)?HOOKS|NO_VERIFY|CODE_ETHOS_\w+|ETHOS_(?!FORMAT$|DEBUG$|PROBE$)\w+)$/;

function switchesOff(name: string, value: string): boolean {
  if (ENABLERS.test(name)) return /^(?:0|false|no|off)$/i.test(value);
  const isStricter = name === 'ETHOS_PROFILE' && value === 'strict';
  return DISABLERS.test(name) && value !== '' && !isStricter;
}

/** The first assignment in `env` that switches checks off, such as `HUSKY=0`. */
export const offSwitchIn = (env: Record<string, string>): string | undefined =>
  Object.entries(env)
    .find(([name, value]) => switchesOff(name, value))
    ?.join('=');

const RELEASE_TOOLS =
  /^(?:standard-version|commit-and-tag-version|lerna|release-it|np|cz|git-cz|bumpversion|bump2version|gt|aider|but)$/;
const SKIPPING_FLAG = /(?<!\S)--(?:no-verify|no-commit-hooks|commit-hooks[= ]false)(?!\S)/;

const makesCommit = ({ program, args }: Run): boolean =>
  RELEASE_TOOLS.test(program) ||
  (/^(?:npm|yarn|pnpm)$/.test(program) && args.find((arg) => !arg.startsWith('-')) === 'version');

const MANAGERS = ['pre-commit', 'pre_commit', 'prek', 'lefthook', 'husky', 'hk', 'overcommit'];

function removesHooks({ program, args, cwd }: Run, { workspace }: Call): Hit | undefined {
  if (!MANAGERS.includes(program) || !isInside(cwd, workspace.root)) return undefined;
  const [verb] = args;
  if (verb === 'uninstall' || verb === '--uninstall')
    return { message: `${program} uninstall would remove the repository's hooks` };
  // Without the flag, pre-commit and prek go on calling the hooks that they replace.
  const overwrites = program.startsWith('pre') && (args.includes('-f') || args.includes('--overwrite'));
  if (verb !== 'install' || !overwrites) return undefined;
  return {
    message: `${program} install --overwrite would delete the hooks that are there`,
    instead: `${program} install`,
  };
}

function commitsWithoutHooks(run: Run): Hit | undefined {
  const { program, args, env } = run;
  if (!makesCommit(run) || args.includes('--no-git-tag-version')) return undefined;
  const cause = SKIPPING_FLAG.exec(args.join(' '))?.[0] ?? offSwitchIn(env);
  return cause ? { message: `${program} with ${shown(cause)} would commit without the hooks` } : undefined;
}

function exportsOffSwitch({ program, args, script }: Run): Hit | undefined {
  if (program !== 'export' || script) return undefined;
  const assignments = args.map((arg): [string, string] => {
    const [name = '', ...value] = arg.split('=');
    return [name, value.join('=')];
  });
  const exported = offSwitchIn(Object.fromEntries(assignments));
  return exported ? { message: `exporting ${shown(exported)} would switch hooks off for later commands` } : undefined;
}

export function managerBypasses(call: Call): Hit[] {
  const lastProgram = call.runs.findLastIndex(({ isBuiltin }) => !isBuiltin);
  return call.runs.flatMap((run, index) => {
    const hit = removesHooks(run, call) ?? commitsWithoutHooks(run);
    if (hit) return [hit];
    // An export that nothing in the command uses is meant for the commands that follow in the same shell.
    return index < lastProgram ? [] : (exportsOffSwitch(run) ?? []);
  });
}
