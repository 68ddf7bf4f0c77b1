// The files that git would change on request. What a merge or a change of branch brings is not listed.
import path from 'node:path';
import { cleanTargets } from '../../../git/clean.ts';
import { isDryRun } from '../../../git/command.ts';
import { isFalse } from '../../../git/config-text.ts';
import { checkoutOf, configChange, stashOf } from '../../../git/intent.ts';
import { probe } from '../../../git/probe.ts';
import { fieldsOf } from '../../../git/run.ts';
import { isKnown, UNKNOWN } from '../../../model/unknown.ts';
import type { GitRun } from '../../../rules/call.ts';
import { applyUnifiedDiff } from '../../../shell/patch.ts';
import type { Process } from '../../../shell/process.ts';
import type { Invocation } from '../../../system/invocation.ts';
import { parseOptions } from '../../../system/options.ts';

/** A new repository or worktree is known by its `.git`, which is a directory or a file. */
function createRepository(process: Process, folder: string, type: 'directory' | 'file'): void {
  const marker = process.path(`${folder}/.git`);
  if (process.disk.typeOf(marker)) return;
  process.makeDirectory(folder);
  process.disk.changed.set(marker, type === 'file' ? { type, content: '' } : { type });
}

function reallyCleans(invocation: Invocation, { options, config, cwd, input }: GitRun): boolean {
  if (options.has('interactive')) return /^[1c]/m.test(input());
  return (
    options.has('force') ||
    isFalse(config.get('clean.requireforce') ?? probe(invocation, cwd, ['config', 'clean.requireForce'])?.trim())
  );
}

/** As in `git diff --output=a.patch`, or `--output a.patch`. */
function outputFiles({ name, args }: GitRun): string[] {
  if (!/^(?:diff|log|show|archive|format-patch)/.test(name)) return [];
  return args.flatMap((arg, index) => (arg === '--output' ? args[index + 1] : /^--output=(.+)/s.exec(arg)?.[1]) ?? []);
}

const OWN_CONFIG_FILE = /(?:\.gitconfig|git\/config(?:\.worktree)?)$/;

export function noteFileEffects(invocation: Invocation, process: Process, git: GitRun): void {
  if (isDryRun(git)) return;
  noteNamedFiles(process, git);
  noteRepositoryFiles(invocation, process, git);
}

/** The files that the arguments name outright. */
function noteNamedFiles(process: Process, git: GitRun): void {
  const { name, options, cwd } = git;
  const { operands } = options;
  const at = (file: string): string => process.disk.resolve(cwd, file, false);
  for (const file of outputFiles(git)) process.write(at(file), UNKNOWN);
  // Git's own config files are judged by the keys that change.
  const configFile = name === 'config' && configChange(git) ? options.value('file') : undefined;
  if (configFile && !OWN_CONFIG_FILE.test(at(configFile))) process.write(at(configFile), UNKNOWN);
  if (name === 'init') createRepository(process, at(operands[0] ?? '.'), 'directory');
  else if (name === 'clone')
    createRepository(process, at(operands[1] ?? path.basename(operands[0] ?? '', '.git')), 'directory');
  else if (name === 'worktree' && operands[0] === 'add') createRepository(process, at(operands[1] ?? '.'), 'file');
  else if (name === 'mv') process.exec(['mv', '--', ...operands], { cwd });
  else if (name === 'apply' && (options.has('apply') || !options.has('check', 'stat', 'numstat', 'summary', 'cached')))
    applyUnifiedDiff(
      process,
      process.readAll(operands.map((file) => (file === '-' ? file : at(file)))),
      Number(options.value('p') ?? 1),
      at(options.value('directory') ?? '.'),
    );
}

/** The files that only the repository's state can name. */
function noteRepositoryFiles(invocation: Invocation, process: Process, git: GitRun): void {
  const { name, options, cwd, repository } = git;
  const { operands } = options;
  const at = (file: string): string => process.disk.resolve(cwd, file, false);
  if (!repository) return;

  const listed = (args: string[], paths: string[]): string[] =>
    paths.length > 0 && paths.every(isKnown)
      ? fieldsOf(probe(invocation, cwd, [...args, '--', ...paths]) ?? '').map((file) =>
          path.join(repository.root, file),
        )
      : [];
  if (name === 'rm' && !options.has('cached')) {
    for (const file of listed(['ls-files', '-z', '--full-name'], operands)) process.remove(file, false);
  } else if (name === 'clean' && reallyCleans(invocation, git)) {
    git.removed = cleanTargets(invocation, cwd, options);
    for (const file of git.removed) process.remove(file, true);
  } else if (name === 'stash' && options.has('all', 'include-untracked') && stashOf(git).action === 'push') {
    const named = stashOf(git).operands;
    const targets = (flags: string): string[] =>
      cleanTargets(invocation, cwd, parseOptions([flags, '--', ...named], ''));
    // To set all untracked files aside is everyday work, even while the agents' settings are among them.
    const isAimed = named.length > 0 && !named.some((file) => file === '.' || file.startsWith(':'));
    git.stashed = [...(options.has('all') ? targets('-dX') : []), ...(isAimed ? targets('-d') : [])];
    for (const file of git.stashed) process.remove(file, true, 'move');
  } else if (name === 'checkout' || (name === 'restore' && (options.has('worktree') || !options.has('staged')))) {
    const { source = 'HEAD', paths } = checkoutOf(git, (first) => !process.disk.typeOf(at(first)));
    if (source === 'HEAD' || source.startsWith('-') || !isKnown(source)) return;
    for (const file of listed(['diff', '--name-only', '-z', '--no-renames', '--no-relative', source], paths))
      process.note('restore', file);
  }
}
