// What the operands of some subcommands mean.
import { UNKNOWN } from '../model/unknown.ts';
import type { GitCommand } from './command.ts';

export interface Checkout {
  /** The revision that files are taken from. Without one they come from the index. */
  source?: string;
  /** When there are none, the command moves HEAD. */
  paths: string[];
}

/** For `checkout` and `restore`. `isRevision` decides the first operand when there is no `--`. */
export function checkoutOf({ name, options }: GitCommand, isRevision: (operand: string) => boolean): Checkout {
  const { operands, dashesAt } = options;
  if (name === 'restore')
    return { source: options.value('source') ?? (options.has('staged') ? 'HEAD' : undefined), paths: operands };
  const [first] = operands;
  const makesBranch = options.has('b', 'B', 'orphan', 'track', 'detach');
  const hasSource = dashesAt === undefined ? first !== undefined && (makesBranch || isRevision(first)) : dashesAt > 0;
  return hasSource ? { source: first, paths: operands.slice(1) } : { paths: operands };
}

/** The branch that `checkout` or `switch` would create. */
export const createdBranch = ({ options }: GitCommand): string | undefined =>
  ['b', 'B', 'create', 'force-create', 'orphan'].map((option) => options.value(option)).find(Boolean);

export function stashOf({ options }: GitCommand): { action: string; operands: string[]; index: number } {
  const hasAction = options.operands.length > 0 && options.dashesAt !== 0;
  const [action = 'push', ...operands] = hasAction ? options.operands : ['push', ...options.operands];
  const index = Number(
    /^(?:(?:refs\/)?stash(?:@\{(\d+)\})?|(\d+))$/
      .exec(operands.at(-1) ?? '0')
      ?.slice(1)
      .join(''),
  );
  return action === 'save' ? { action: 'push', operands: [], index } : { action, operands, index };
}

export interface PushedRef {
  source: string;
  /** The branch on the remote. It is `*` for all of them, and absent when it is not a branch or cannot be told. */
  branch?: string;
  force?: 'blind' | 'lease';
  isDelete: boolean;
}

export function pushedRefs(
  { options }: GitCommand,
  config: Map<string, string>,
  currentBranch: () => string | undefined,
): PushedRef[] {
  const configured = (key: string): string | undefined =>
    [...config].find(([name]) => name.startsWith('remote.') && name.endsWith(key))?.[1];
  const isMirror = options.has('mirror') || configured('.mirror') === 'true';
  const isEvery = isMirror || options.has('all', 'branches') || config.get('push.default') === 'matching';
  const given = options.operands
    .slice(1)
    .join('\0')
    .replace(/(^|\0)tag\0/g, '$1refs/tags/')
    .split('\0')
    .filter(Boolean);
  const implied = isEvery ? ['*'] : options.has('tags') ? [] : [configured('.push') ?? 'HEAD'];
  return (given.length > 0 ? given : implied).map((refspec): PushedRef => {
    const [source = '', target = source] = refspec.replace(/^\+/, '').replace(/^:$/, '*').split(':');
    const isBlind = refspec.startsWith('+') || options.has('force') || isMirror;
    const branch = /^(?:HEAD|@)$/.test(target)
      ? currentBranch()
      : target.replace(/^(?:refs\/)?heads\/|^refs\/(?=\*)/, '');
    return {
      source,
      branch: branch?.startsWith('refs/') ? undefined : branch,
      force: isBlind ? 'blind' : options.has('force-with-lease') ? 'lease' : undefined,
      isDelete: !source || options.has('delete') || (options.has('prune') && target.includes('*')),
    };
  });
}

export interface ConfigChange {
  /** In lower case. For a whole section it ends in a dot. */
  key: string;
  /** Absent when the setting is removed. */
  value?: string;
}

/** Undefined when `git config` only reads. */
export function configChange({ options }: GitCommand): ConfigChange | undefined {
  const verb = /^(?:set|unset|get|list|edit|(?:rename|remove)-section)$/.exec(options.operands[0] ?? '')?.[0] ?? '';
  const [name = '', value] = options.operands.slice(verb ? 1 : 0);
  const key = name.toLowerCase();
  if (verb.endsWith('section') || options.has('rename-section', 'remove-section'))
    // A section that is renamed to `core` may bring any setting with it.
    return value?.toLowerCase() === 'core' ? { key: 'core.hookspath', value: UNKNOWN } : { key: `${key}.` };
  if (verb === 'unset' || options.has('unset', 'unset-all')) return { key };
  const reads = options.has('get', 'get-all', 'get-regexp', 'get-urlmatch', 'get-color', 'get-colorbool', 'list');
  return reads || (verb && verb !== 'set') || value === undefined ? undefined : { key, value };
}

export interface RefMove {
  ref: string;
  /** Absent when the ref is deleted. */
  to?: string;
}

/** The existing refs that a command would delete or point elsewhere, without git's own check that they are merged. */
export function forcedRefMoves(command: GitCommand, input: () => string): RefMove[] {
  const { name, options } = command;
  const [first = '', second] = options.operands;
  const head = (branch: string): string => `refs/heads/${branch}`;
  if (name === 'branch' && !options.has('remotes')) {
    const isForced = options.has('force');
    if (options.has('D') || (isForced && options.has('delete')))
      return options.operands.map((branch) => ({ ref: head(branch) }));
    if (options.has('M', 'C') || (isForced && options.has('move', 'copy')))
      return [{ ref: head(second ?? first), to: second ? first : 'HEAD' }];
    return isForced ? [{ ref: head(first), to: second ?? 'HEAD' }] : [];
  }
  if (name === 'checkout' || name === 'switch' || name === 'worktree') {
    const branch = options.value('B') ?? options.value('force-create');
    return branch ? [{ ref: head(branch), to: options.operands[name === 'worktree' ? 2 : 0] ?? 'HEAD' }] : [];
  }
  if (name === 'fetch' || (name === 'push' && first === '.')) {
    return options.operands.slice(1).flatMap((refspec) => {
      const [, plus, source, target] = /^(\+?)(.*):(?:refs\/heads\/)?(?!refs\/)(.+)$/.exec(refspec) ?? [];
      const to = source ? (first === '.' ? source : `${first}/${source}`) : undefined;
      return target && (plus || options.has('force') || !source) && !source?.includes('pull/')
        ? [{ ref: head(target), to }]
        : [];
    });
  }
  if (name !== 'update-ref') return [];
  if (!options.has('stdin')) return [{ ref: first, to: options.has('d') ? undefined : second }];
  return [...input().matchAll(/^(delete|update) (\S+)(?: (\S+))?/gm)].map(([, verb, ref = '', to]) => ({
    ref,
    to: verb === 'update' ? to : undefined,
  }));
}
