import { Journal } from '../../agent/course/journal.ts';
import type { Visit } from '../../agent/course/visit.ts';
import type { Event } from '../../agent/event.ts';
import type { Provider } from '../../agent/provider.ts';
import { textAt, type Request } from '../../agent/request.ts';
import { findRepository, type Repository } from '../../git/repository.ts';
import { loadPolicy, type Policy } from '../../install/bundle-store.ts';
import { requireRepository, type RepoOption } from '../shared/target.ts';

/** The repository that the hook belongs to, or the worktree of it that the agent has moved into. */
function workspaceOf({ cwd }: Event, options: RepoOption): Repository {
  const own = options.repo ? requireRepository(options) : findRepository('.');
  const visited = cwd === own?.root ? own : findRepository(cwd);
  return visited && (!own || visited.commonDir === own.commonDir) ? visited : (own ?? requireRepository(options));
}

export async function visitOf(
  request: Request,
  provider: Provider,
  event: Event,
  options: RepoOption,
): Promise<Visit & Policy> {
  const workspace = workspaceOf(event, options);
  const policy = await loadPolicy(workspace);
  const hook = request.moment === 'stop' ? 'stop' : `${request.moment}-tool`;
  const session = textAt(request.payload, 'session_id');
  const origin = { root: workspace.root, bundle: policy.bundle, hook, provider: provider.name, session };
  return { ...policy, request, provider, workspace, origin, journal: Journal.of(workspace, request) };
}
