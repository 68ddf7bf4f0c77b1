// The off switches of hook managers, ethos included, and of the tools that commit for their user.
import { shown } from '../../model/unknown.ts';
import type { Run } from '../../shell/effects.ts';
import { isInside } from '../../system/files.ts';
import type { Call } from '../call.ts';
import type { Hit } from '../rule.ts';

/** Off when false. */
const ENABLERS = /^(?:HUSKY|LEFTHOOK|HK|GIT_VERIFY|npm_config_commit_hooks)$/;
/** Off when set. */
const DISABLERS =
  /^(?:SKIP|PREK_SKIP|HUSKY_SKIP_HOOKS|LEFTHOOK_(?:EXCLUDE|BIN|CONFIG)|HK_SKIP_\w+|OVERCOMMIT_DISABLE|SKIP_SIMPLE_GIT_HOOKS|SKIP_(?:GIT_)?HOOKS|NO_VERIFY|CODE_ETHOS_\w+|ETHOS_(?!FORMAT$|DEBUG$|PROBE$)\w+)$/;

/** The first assignment in `env` that switches checks off. */
export function switchIn(env: Record<string, string>): string | undefined {
  return Object.entries(env)
    .find(([name, value]) => {
      if (ENABLERS.test(name)) return /^(?:0|false|no|off)$/i.test(value);
      return DISABLERS.test(name) && value !== '' && !(name === 'ETHOS_PROFILE' && value === 'strict');
    })
    ?.join('=');
}

const RELEASE_TOOLS =
  /^(?:standard-version|commit-and-tag-version|lerna|release-it|np|cz|git-cz|bumpversion|bump2version|gt|aider|but)$/;
const SKIPPING_FLAG = /(?<!\S)--(?:no-verify|no-commit-hooks|commit-hooks[= ]false)(?!\S)/;

const commits = ({ program, args }: Run): boolean =>
  RELEASE_TOOLS.test(program) ||
  (/^(?:npm|yarn|pnpm)$/.test(program) && args.find((arg) => !arg.startsWith('-')) === 'version');

export function managerBypasses({ runs, workspace }: Call): Hit[] {
  const lastProgram = runs.findLastIndex(({ isBuiltin }) => !isBuiltin);
  return runs.flatMap((run, index): Hit[] => {
    const { program, args, env, cwd, script } = run;
    const isManager =
      /^(?:pre[-_]commit|prek|lefthook|husky|hk|overcommit)$/.test(program) && isInside(cwd, workspace.root);
    if (isManager && /^(?:--)?uninstall$/.test(args[0] ?? ''))
      return [{ message: `${program} uninstall would remove the repository's hooks` }];
    const overwrites = program.startsWith('pre') && args.some((arg) => /^(?:-f|--overwrite)$/.test(arg));
    if (isManager && overwrites && args[0] === 'install')
      return [
        {
          message: `${program} install --overwrite would delete the hooks that are there`,
          instead: `${program} install`,
        },
      ];
    const cause =
      commits(run) &&
      !args.includes('--no-git-tag-version') &&
      (SKIPPING_FLAG.exec(args.join(' '))?.[0] ?? switchIn(env));
    if (cause) return [{ message: `${program} with ${shown(cause)} would commit without the hooks` }];
    // An export that nothing in the command uses is meant for the commands that follow in the same shell.
    if (program !== 'export' || index < lastProgram || script) return [];
    const exported = switchIn(
      Object.fromEntries(args.map((arg) => [arg.split('=', 1)[0] ?? '', arg.replace(/^[^=]*=?/, '')])),
    );
    return exported ? [{ message: `exporting ${shown(exported)} would switch hooks off for later commands` }] : [];
  });
}
