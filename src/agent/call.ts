// Works out what a tool call would do.
import type { Repository } from '../git/repository.ts';
import { RepositoryState } from '../git/state.ts';
import type { Bundle } from '../model/bundle.ts';
import type { Call, GitRun } from '../rules/call.ts';
import { Analysis } from '../shell/analyze.ts';
import { parseOptions } from '../system/options.ts';
import type { Event } from './event.ts';
import { applyFileTool } from './file-tools.ts';

export function prepareCall(
  { cwd, call: tool }: Event,
  workspace: Repository,
  bundle: Bundle,
  env = process.env,
): Call {
  const analysis = new Analysis(cwd, env);
  if (tool.kind === 'shell') analysis.addText(tool.command);
  else applyFileTool(analysis.files, tool);
  const runs = analysis.effects.filter((effect) => effect.kind === 'run');
  const git = runs
    .filter(({ program }) => program === 'git')
    .map((run): GitRun => {
      const globals = parseOptions(run.args, 'C= c=', true);
      const [name = '', ...args] = globals.operands;
      const options = parseOptions(args, name === 'commit' ? 'm|message= n|no-verify' : 'f|force no-verify');
      return { run, name, args, options, globals, cwd: run.cwd, config: new Map(), repository: workspace };
    });
  const files = analysis.effects.filter((effect) => effect.kind !== 'run');
  return {
    bundle,
    tool,
    workspace,
    env,
    runs,
    git,
    files,
    disk: analysis.disk,
    stateBefore: (_, repository) => new RepositoryState(repository),
  };
}
