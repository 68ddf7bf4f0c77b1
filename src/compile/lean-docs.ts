// The Markdown under `generate.lean`: only the files that agents load, and nothing in two of them.
import type { PlannedFile } from '../model/plan.ts';
import type { Provider } from '../providers/provider.ts';
import { unique } from '../system/values.ts';
import type { CompileContext } from './context.ts';
import { sharedDoc } from './doc-files.ts';
import { docView, type DocView } from './doc-view.ts';
import { limitsOf } from './limits.ts';

/** Such as the stock note "Open only the detail files that bear on the task." There are no such files here. */
const ABOUT_DETAIL_PAGES = /\bdetail files\b/;

function notesOf({ name }: Provider, { notes }: DocView): string[] {
  const { profile = [], repo = [] } = notes[name] ?? {};
  return unique([...profile.filter((note) => !ABOUT_DETAIL_PAGES.test(note)), ...repo]);
}

/** The notes that every agent reads, since all of them load AGENTS.md. A note that two agents have goes there once. */
function commonNotes(repoNotes: string[], providers: Provider[], view: DocView): string[] {
  const agentsWith = (note: string): Provider[] => providers.filter((each) => notesOf(each, view).includes(note));
  const inAgentsMd = providers.filter(({ docs }) => !docs.rootFile).flatMap((each) => notesOf(each, view));
  return unique([...repoNotes, ...inAgentsMd.filter((note) => agentsWith(note).length > 1)]);
}

export function planLeanDocs(context: CompileContext, providers: Provider[]): PlannedFile[] {
  const { config, ethos, files: sourceFiles } = context.sources;
  const view = docView(context);
  const common = commonNotes(ethos.repo.notes, providers, view);
  const agents = providers.map((provider) => ({
    title: provider.title,
    rootFile: provider.docs.rootFile,
    notes: notesOf(provider, view).filter((note) => !common.includes(note)),
  }));
  const leanView = {
    ...view,
    // The shipped overview promises a reason for each principle, and these files give none.
    purpose: ethos.repo.overview || (sourceFiles.primary ? ethos.overview : ''),
    limits: limitsOf(context),
    common_notes: common,
    notes_in_agents_md: agents.filter(({ rootFile, notes }) => !rootFile && notes.length > 0),
  };
  const render = (name: string, data: object = {}): string =>
    context.render(`docs/lean/${name}`, { ...leanView, ...data });
  const doc = (path: string, text: string, imports?: string[]): PlannedFile =>
    sharedDoc(config.settings, path, text, () => text, imports);

  const files = [
    sharedDoc(config.settings, 'AGENTS.md', render('AGENTS'), () => render('sections')),
    ...view.scopes.map((scope) => doc(`${scope.directory}/AGENTS.md`, render('scope', { scope }))),
  ];
  for (const agent of agents) {
    const { rootFile } = agent;
    if (!rootFile) continue;
    files.push(doc(rootFile, render('agent', { agent }), ['@AGENTS.md']));
    files.push(...view.scopes.map(({ directory }) => doc(`${directory}/${rootFile}`, '', ['@AGENTS.md'])));
  }
  return files;
}
