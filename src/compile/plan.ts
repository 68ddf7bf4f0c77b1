// Sources become the list of files to generate. Nothing here writes.
import { FILE_GROUPS, type FileGroup, type Plan, type PlannedFile } from '../model/plan.ts';
import type { Sources } from '../source/load.ts';
import type { Invocation } from '../system/invocation.ts';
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
export function contextOf(invocation: Invocation, sources: Sources, directory = sources.root): CompileContext {
  const { ethos, config } = sources;
  return {
    invocation,
    sources,
    bundle: compileBundle(sources),
    render: createRenderer(invocation, directory),
    repoName: ethos.repo.name || config.settings.project.name || (projectName(invocation, directory) ?? ''),
  };
}

export function compilePlan(
  invocation: Invocation,
  sources: Sources,
  groups: readonly FileGroup[] = FILE_GROUPS,
): Plan {
  const context = contextOf(invocation, sources);
  return { groups, files: PLANNERS.flatMap(([group, planner]) => (groups.includes(group) ? planner(context) : [])) };
}
