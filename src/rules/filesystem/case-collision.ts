import { foldersAbove } from '../../system/files.ts';
import { groupBy, unique } from '../../system/values.ts';
import type { Hit, Rule } from '../rule.ts';

/** macOS also takes the composed and the decomposed form of a letter for the same. */
const folded = (path: string): string => path.normalize('NFC').toLowerCase();

export const caseCollision: Rule = {
  id: 'filesystem.case_collision',
  project(project) {
    const added = project.changed.filter(({ isNew }) => isNew).map(({ path }) => path);
    if (added.length === 0) return [];
    const alike = groupBy(project.entries(unique(added.flatMap(foldersAbove))), folded);
    const hits = new Map<string, Hit>();
    for (const file of added) {
      const name = [...foldersAbove(file), file].find((each) => (alike.get(folded(each))?.length ?? 0) > 1);
      if (name === undefined || hits.has(folded(name))) continue;
      const others = alike.get(folded(name))?.filter((other) => other !== name) ?? [];
      hits.set(folded(name), {
        file,
        message: `${name} and ${others.join(', ')} are the same name on macOS or Windows`,
        key: [name, ...others].sort().join('\0'),
      });
    }
    return [...hits.values()];
  },
};
