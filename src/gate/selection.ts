// Which part of the work one run does.
import { isRegular } from '../git/changes.ts';
import type { Bundle, BundleCheck } from '../model/bundle.ts';
import { isGarbled } from '../system/files.ts';
import { matcherOf, quickHash } from '../system/text.ts';
import { generatedFiles } from './generated.ts';
import type { Subject } from './subject.ts';

export interface Selection {
  /** Takes the id of a rule or a check. */
  only?: (id: string) => boolean;
  /** The rules of the AI review that were asked for by name. */
  reviews?: string[];
  /** `index` counts from 0. */
  shard?: { index: number; count: number };
}

export const hasPath = ({ shard }: Selection, path: string): boolean =>
  !shard || (quickHash(path) >>> 8) % shard.count === shard.index;

/** Work that cannot be split by file is dealt out in turn. */
export const hasWhole = ({ shard }: Selection, turn: number): boolean => !shard || turn % shard.count === shard.index;

export interface PlannedCheck {
  check: BundleCheck;
  /** The changed files that concern it. */
  files: string[];
  /** Those that concern it, and whose names cannot be handed to it. */
  garbled: string[];
  /** Why it does not run. */
  skipped?: string;
}

export function planChecks(
  { repository, change, stages }: Subject,
  bundle: Bundle,
  selection: Selection,
): PlannedCheck[] {
  return bundle.checks
    .filter(({ id }) => selection.only?.(id) ?? true)
    .map((check, turn) => {
      const [isWanted, isExcluded] = [matcherOf(check.files ?? '^'), matcherOf(bundle.exclude, check.exclude)];
      // Whatever a tool asked of these would be drift, and the next `generate` would undo it.
      const spared = new Set(check.tool && check.scope === 'files' ? generatedFiles(repository) : []);
      const concerns = (path: string): boolean => isWanted(path) && !isExcluded(path) && !spared.has(path);
      const isWhole = check.scope === 'project';
      const concerned = change.files
        .filter((file) => concerns(file.path) && (isWhole || (isRegular(file) && hasPath(selection, file.path))))
        .map(({ path }) => path);
      const garbled = isWhole ? [] : concerned.filter((path) => isGarbled(repository.root, path));
      const files = concerned.filter((path) => !garbled.includes(path));
      if (isWhole) files.push(...change.deleted.filter(concerns));
      const reasons = [
        !selection.only &&
          !check.stages.some((stage) => stages.includes(stage)) &&
          `it runs at ${check.stages.join(', ')}`,
        isWhole && !hasWhole(selection, turn + 1) && 'another shard runs it',
        files.length + garbled.length === 0 && 'no changed file concerns it',
      ];
      return { check, files, garbled, skipped: reasons.find((reason) => reason !== false) };
    });
}
