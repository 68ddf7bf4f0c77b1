// Sources become the list of files to generate. Nothing here writes.
import { FILE_GROUPS, type FileGroup, type Plan, type PlannedFile } from '../model/plan.ts';
import type { Sources } from '../source/load.ts';
import { compileBundle } from './bundle.ts';
import { planCi } from './ci.ts';
import type { CompileContext } from './context.ts';
import { planDocs } from './docs.ts';
import { projectName } from './project.ts';
import { planPrompts } from './prompt-pack.ts';
import { createRenderer } from './templates.ts';
import { planTools } from './tools/plan-tools.ts';

const PLANNERS: [FileGroup, (context: CompileContext) => PlannedFile[]][] = [
  ['docs', planDocs],
  ['tools', planTools],
  ['prompts', planPrompts],
  ['ci', planCi],
];

/** `directory` holds the repository's templates and manifests. */
export function contextOf(sources: Sources, directory = sources.root): CompileContext {
  const { ethos, config } = sources;
  return {
    sources,
    bundle: compileBundle(sources),
    render: createRenderer(directory),
    repoName: ethos.repo.name || config.settings.project.name || (projectName(directory) ?? ''),
  };
}

export function compilePlan(sources: Sources, groups: readonly FileGroup[] = FILE_GROUPS): Plan {
  const context = contextOf(sources);
  return { groups, files: PLANNERS.flatMap(([group, planner]) => (groups.includes(group) ? planner(context) : [])) };
}
