// Makes an ordinary rule of one that a team declared on a principle.
import path from 'node:path';
import type { BundleOwnRule, BundleRule } from '../../model/bundle.ts';
import { GENERATED_MARK, ROOT_FILES } from '../../model/markers.ts';
import { isKnown } from '../../model/unknown.ts';
import { isSourceName } from '../../source/names.ts';
import { isInside, lstatIfExists, relativePath } from '../../system/files.ts';
import { matcherOf } from '../../system/text.ts';
import { unique } from '../../system/values.ts';
import { contentPattern } from '../../system/wildcards.ts';
import { gitRunOf, shortCommandLine, type Call } from '../call.ts';
import { notIgnored, worktreeAt } from '../filesystem/places.ts';
import type { Hit, Rule, SourceFile } from '../rule.ts';
import { TimeLimit } from '../time-limit.ts';
import { isCommand } from './command.ts';
import { contentPositions, syntaxPositions, type Position } from './text.ts';

/** The sources, and what is generated from them, spell out the very text that a rule bans. */
function quotesRules({ path: file, text = '' }: SourceFile): boolean {
  if (isSourceName(file) || [...ROOT_FILES, 'ETHOS.md'].includes(path.posix.basename(file))) return true;
  return file.startsWith('.code-ethos/') || (file.startsWith('.') && text.slice(0, 2000).includes(GENERATED_MARK));
}

function hitsAt(positions: Position[], { text = '' }: SourceFile, message: string): Hit[] {
  const lines = positions.length > 0 ? text.split('\n') : [];
  return positions.map((position) => ({ ...position, message, key: lines[position.line - 1]?.trim() ?? '' }));
}

/** An empty file, or one of unknown content, never reaches the facet `file` in an agent's hook. */
function createdFiles(call: Call, isBanned: (name: string) => boolean): string[] {
  const written = unique(call.files.filter(({ kind }) => kind === 'write').map((effect) => effect.path));
  // A past call that gave a file its whole text may have made it.
  const made = call.files.filter(
    ({ isPast, content = '' }) =>
      isPast && call.tool.kind !== 'edit' && (call.tool.kind === 'write' || isKnown(content)),
  );
  return written.flatMap((file) => {
    const isOld = made.every((effect) => effect.path !== file) && lstatIfExists(file);
    if (!isKnown(file) || call.disk.changed.get(file)?.type !== 'file' || isOld) return [];
    const root = worktreeAt(call, path.dirname(file))?.root;
    if (!root || isInside(file, call.workspace.commonDir)) return [];
    const name = relativePath(root, file);
    return isBanned(name) && notIgnored(call.workspace.invocation, root, [file]).length > 0 ? [name] : [];
  });
}

function build(id: string, own: BundleOwnRule, exclude?: string): Rule<unknown> {
  const { message, content, syntax, command } = own;
  if (command) {
    const call = (given: Call): Hit[] =>
      given.runs
        .filter((run) => isCommand(command, run, gitRunOf(given, run)))
        .map((run) => ({ message: `${shortCommandLine(run)}: ${message}` }));
    return { id, call };
  }
  const required = [own.files, own.path].flatMap((source) => (source ? [new RegExp(source, 's')] : []));
  const applies = (name: string): boolean => required.every((pattern) => pattern.test(name));
  const bansWholeFiles = content === undefined && !syntax;
  if (bansWholeFiles) {
    const call = (given: Call): Hit[] =>
      createdFiles(given, (name) => applies(name) && !matcherOf(exclude, given.bundle.exclude)(name)).map((file) => ({
        file,
        message,
      }));
    return { id, applies, file: () => [{ message, key: '' }], call };
  }
  const limit = new TimeLimit(id);
  const pattern = content === undefined ? undefined : contentPattern(content);
  async function file(source: SourceFile): Promise<Hit[]> {
    if (quotesRules(source)) return [];
    if (syntax) return hitsAt(await syntaxPositions(id, syntax, source, limit), source, message);
    return pattern ? hitsAt(contentPositions(pattern, source, limit), source, message) : [];
  }
  return { id, applies, file };
}

const built = new WeakMap<BundleRule, Rule<unknown>>();

/** Undefined for a built-in rule. */
export function ownRule(id: string, settings: BundleRule): Rule<unknown> | undefined {
  if (settings.own && !built.has(settings)) built.set(settings, build(id, settings.own, settings.exclude));
  return built.get(settings);
}
