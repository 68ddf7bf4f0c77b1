// `find`: its expression is tried on the files that are there.
import path from 'node:path';
import { isKnown, UNKNOWN } from '../../model/unknown.ts';
import { once, unique } from '../../system/values.ts';
import { leading } from '../arguments.ts';
import { COST } from '../budget.ts';
import type { Process } from '../process.ts';
import { outputOf, prints, type CommandResult } from '../result.ts';
import { unescaped } from '../text.ts';
import { FindExpression, startsCommand, type Candidate, type FindAction } from './find-expression.ts';

/** What an expression with no action of its own does. */
const PRINT: FindAction = { primary: '-print', argv: [], isBatch: false };
const FORMATS: Record<string, string> = { '-print': '%p\n', '-print0': '%p\0' };
/** Folders with very many files, of which the first level tells enough. */
const INSIDE_LARGE_FOLDER = /(?:^|\/)(?:node_modules|\.git\/objects\/\w\w)\/./;
const ONLY_READS = /^(?:e?grep|rg|wc|ls|stat|file|head|tail|cat|du)$/;

const depthOf = (relative: string): number => (relative ? relative.split('/').length : 0);
/** `-fprint FILE` and its like. */
const writesFile = (primary: string): boolean => primary.startsWith('-f');

function search(proc: Process, start: string, { test, minDepth, maxDepth }: FindExpression): Candidate[] {
  const root = proc.path(start);
  const visit = (relative: string): Candidate => {
    proc.machine.budget.spend(COST.file);
    const file: Candidate = {
      name: relative ? `${start.replace(/\/$/, '')}/${relative}` : start,
      type: proc.disk.typeOf(path.join(root, relative)),
      stat: () => proc.disk.statOf(path.join(root, relative)),
      actions: [],
    };
    if (depthOf(relative) >= minDepth && test(file) !== false) file.actions.push(PRINT);
    return file.isInDoubt && relative ? { ...file, name: `${start}/${UNKNOWN}` } : file;
  };
  // A start that is not there may have been made by then, with anything in it.
  if (!proc.disk.typeOf(root)) return [visit(UNKNOWN)];
  const descends = (relative: string): boolean =>
    depthOf(relative) < maxDepth && !INSIDE_LARGE_FOLDER.test(relative) && !visit(relative).isPruned;
  return ['', ...proc.disk.walk(root, descends)].map(visit);
}

function formatName(format: string, name: string): string {
  const fields: Record<string, string> = { p: name, f: path.basename(name), h: path.dirname(name) };
  return format.replace(/%(.)/g, (_, letter: string) => fields[letter] ?? UNKNOWN);
}

function runCommand(proc: Process, { primary, argv, isBatch }: FindAction, found: string[]): CommandResult {
  // With no match the command is still looked at: an earlier part may have made files.
  const names = found.length > 0 ? found : [UNKNOWN];
  const runsBesideFile = primary.endsWith('dir');
  if (isBatch && !runsBesideFile) return proc.exec(argv.flatMap((word) => (word === '{}' ? names : word)));
  const commandFor = (file: string): string[] => argv.map((word) => word.replaceAll('{}', () => file));
  return proc.repeat(names, UNKNOWN, (name) =>
    runsBesideFile && isKnown(name)
      ? proc.exec(commandFor(`./${path.basename(name)}`), { cwd: path.dirname(name) })
      : proc.exec(commandFor(name), { cwd: '.' }),
  );
}

function perform(proc: Process, action: FindAction, names: string[]): CommandResult {
  const { primary, argv } = action;
  if (primary === '-delete') {
    // A directory goes only once it is empty, and what was in it is listed by itself.
    for (const name of names) proc.remove(name, false);
    return {};
  }
  if (writesFile(primary)) return proc.rewrite(argv.slice(0, 1));
  if (startsCommand(primary)) return runCommand(proc, action, names);
  const format = unescaped(FORMATS[primary] ?? argv[0] ?? UNKNOWN);
  return prints(() => names.map((name) => formatName(format, name)).join(''));
}

function mayChangeFiles({ primary, argv }: FindAction): boolean {
  return primary === '-delete' || writesFile(primary) || (startsCommand(primary) && !ONLY_READS.test(argv[0] ?? ''));
}

export function find(proc: Process): CommandResult {
  // `-L` and its like come before the starting points.
  const words = proc.args.filter((arg, index) => index > 1 || !/^-[HLPE]$/.test(arg));
  const starts = leading(words, (word) => !/^[-!(]/.test(word));
  const expression = new FindExpression(words.slice(starts.length));
  const candidates = once(() =>
    (starts.length > 0 ? starts : ['.']).flatMap((start) => search(proc, start, expression)),
  );
  const run = (action: FindAction): CommandResult => {
    const names = candidates().flatMap(({ actions, name }) => (actions.includes(action) ? name : []));
    return perform(proc, action, unique(names));
  };
  const actions = expression.actions.length > 0 ? expression.actions : [PRINT];
  // The disk is searched only when something is done to the files, or the list is used.
  return outputOf(
    actions.map((action) => (mayChangeFiles(action) ? run(action) : prints(() => run(action).out?.() ?? ''))),
  );
}
