import { RECORD_FILE, RECORD_LINE } from '../../model/markers.ts';
import { digestOf } from '../../system/builtins.ts';
import { isForeign } from '../code/sources.ts';
import type { FileContext, Rule } from '../rule.ts';
import { weakeningHits } from './changes.ts';
import { BY_SECTION, toolOfFile } from './config-files.ts';
import { deletedConfigs, overriddenBy } from './whole-files.ts';

/** What `ethos generate` wrote follows from repo_config.yaml, which is judged itself. */
function isGenerated(path: string, text: string, context: FileContext): boolean {
  const record = context.read(RECORD_FILE) ?? '';
  return [...record.matchAll(RECORD_LINE)].some(([, , , digest, file]) => file === path && digest === digestOf(text));
}

/** Most changes to these shared files concern no checker, and need no parser. */
const MENTIONS_CHECKER =
  /"eslint(?:Config|Ignore)"|^\s*\[+(?:tool\.)?(?:ruff|mypy|(?:based)?pyright|pylint|flake8|tool\])/m;

export const weakenedConfig: Rule = {
  id: 'lint.weakened_config',
  applies: (path) => toolOfFile(path) !== undefined && !isForeign(path),
  async file({ path, text, isNew, isMerged, context }) {
    // A merge brings in what was judged on the other branch.
    if (!context || text === undefined || isMerged) return [];
    const old = isNew ? overriddenBy(path, context) : { path, text: context.before() ?? text };
    if (!old || old.text === text) return [];
    if (toolOfFile(old.path) === BY_SECTION && !MENTIONS_CHECKER.test(old.text)) return [];
    const hits = await weakeningHits(path, old, text, context);
    return hits.length > 0 && isGenerated(path, text, context) ? [] : hits;
  },
  project: deletedConfigs,
};
