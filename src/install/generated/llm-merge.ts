// Has an agent weave the generated text into the user's own root files. It works on copies, and writes nothing here.
import fs from 'node:fs';
import path from 'node:path';
import { removeBlocks } from '../../compile/generated/blocks.ts';
import { looksGenerated } from '../../compile/generated/reconcile.ts';
import { readRecord } from '../../compile/generated/record.ts';
import { openRepoFile, textOfFile, type RepoFile } from '../../compile/generated/repo-file.ts';
import { createRenderer } from '../../compile/templates.ts';
import { CouldNotCheck } from '../../model/errors.ts';
import type { Principle } from '../../model/ethos.ts';
import { GENERATED_MARK } from '../../model/markers.ts';
import type { Plan, PlannedFile } from '../../model/plan.ts';
import { ROOT_FILES } from '../../providers/root-docs.ts';
import { runHeadless, type HeadlessAgent } from '../../review/headless.ts';
import type { Sources } from '../../source/load.ts';
import { digestOf } from '../../system/builtins.ts';
import { lstatIfExists } from '../../system/files.ts';
import { inTemporaryDirectory } from '../../system/interrupts.ts';
import type { Invocation } from '../../system/invocation.ts';
import { writeErr } from '../../system/stdio.ts';
import { decode, withLineEnd } from '../../system/text.ts';
import { unique } from '../../system/values.ts';

const MAX_TOPICS = 12;

/** With one of these lines, a later run would take the user's text for generated text, and replace it. */
const OWNERSHIP_LINE = new RegExp(
  String.raw`^[ \t]*(?:<!--|#|//) *(?:${GENERATED_MARK}|coding-ethos: *(?:begin|end)\b).*(?:\n+|$)`,
  'gm',
);

interface Job {
  file: RepoFile;
  planned: PlannedFile;
  /** The user's text, without managed blocks. */
  existing: string;
}

/** Every principle's first topic comes before any principle's second. */
function topicsOf(principles: Principle[]): string[] {
  const ranked = principles.flatMap(({ merge_topics }) => merge_topics.map((topic, rank) => ({ topic, rank })));
  return unique(ranked.sort((a, b) => a.rank - b.rank).map(({ topic }) => topic)).slice(0, MAX_TOPICS);
}

function jobsOf(invocation: Invocation, root: string, plan: Plan, again: boolean): Job[] {
  const record = readRecord(invocation, root);
  const seen = new Set<string>();
  return plan.files.flatMap((planned) => {
    if (!ROOT_FILES.includes(planned.path)) return [];
    const file = openRepoFile(invocation, root, planned.path);
    if (seen.has(file.real)) return [];
    seen.add(file.real);
    const entry = record.get(file.path);
    const isCurrent = entry?.ownership === 'merged' && entry.digests.includes(digestOf(planned.content));
    if (looksGenerated(file) || (isCurrent && !again)) return [];
    const existing = removeBlocks(file.path, textOfFile(file).text);
    return existing.trim() ? [{ file, planned, existing }] : [];
  });
}

const mergeFailed = (file: RepoFile, cause: string, fix: string): CouldNotCheck =>
  new CouldNotCheck({ file: file.path, message: `the merge failed: ${cause}`, fix: `Nothing was written. ${fix}` });

async function mergeIn(
  invocation: Invocation,
  directory: string,
  job: Job,
  agent: HeadlessAgent,
  prompt: string,
): Promise<string> {
  fs.writeFileSync(path.join(directory, 'existing.md'), job.existing);
  fs.writeFileSync(path.join(directory, 'generated.md'), job.planned.content.replace(OWNERSHIP_LINE, ''));
  const { failure, lastWords } = await runHeadless(invocation, agent, prompt, directory);
  const failed = (cause: string): CouldNotCheck =>
    mergeFailed(
      job.file,
      `${agent.bin ?? agent.name} ${cause}${lastWords && `. It said: ${lastWords}`}`,
      'Check that the agent runs and is logged in, change --merge-bin or --merge-timeout-seconds, or use --merge-strategy inject.',
    );
  if (failure) throw failed(failure);
  const result = path.join(directory, 'merged.md');
  if (!lstatIfExists(result)?.isFile()) throw failed('wrote no merged.md');
  const decoded = decode(fs.readFileSync(result));
  if ('cause' in decoded) throw failed('wrote a merged.md that is not text');
  const text = withLineEnd(decoded.text, '\n').replace(OWNERSHIP_LINE, '').trimEnd();
  if (!text) throw failed('wrote an empty merged.md');

  // Without its imports, the file would no longer lead its agent to the principles.
  const lines = new Set(text.split('\n').map((line) => line.trim()));
  const lost = job.planned.blocks?.imports.filter((line) => !lines.has(line)) ?? [];
  return `${lost.length > 0 ? `${lost.join('\n')}\n\n` : ''}${text}\n`;
}

/** Returns the merged text by path. A file that already holds today's generated text is skipped, unless `again`. */
export async function mergeWithAgent(
  invocation: Invocation,
  { root, ethos }: Sources,
  plan: Plan,
  agent: HeadlessAgent,
  again = false,
): Promise<Map<string, string>> {
  const jobs = jobsOf(invocation, root, plan, again);
  const render = createRenderer(invocation, root);
  const topics = topicsOf(ethos.principles);
  const merged = new Map<string, string>();
  for (const job of jobs) {
    const file = job.file.path;
    const prompt = render('prompts/merge', { file, topics });
    writeErr(invocation, `Merging ${file} with ${agent.name}…\n`);
    merged.set(
      file,
      await inTemporaryDirectory(invocation, (directory) => mergeIn(invocation, directory, job, agent, prompt)),
    );
  }
  const edited = jobs.find(
    ({ file }) => !file.bytes?.equals(openRepoFile(invocation, root, file.path).bytes ?? Buffer.alloc(0)),
  );
  if (edited) throw mergeFailed(edited.file, 'the file was changed while the agent worked', 'Run the command again.');
  return merged;
}
