// The rounds of `ethos fix`. They go from one tree to the next, and never touch the user's files, index or refs.
import path from 'node:path';
import { Checkout } from '../../git/checkout.ts';
import { treeWith } from '../../git/trees.ts';
import type { Bundle } from '../../model/bundle.ts';
import type { Finding, Outcome, Unchecked } from '../../model/finding.ts';
import { anyOf, HEADLESS_AGENTS } from '../../providers/all.ts';
import { runHeadless, type HeadlessAgent } from '../../review/headless.ts';
import { inTemporaryDirectory } from '../../system/interrupts.ts';
import type { Invocation } from '../../system/invocation.ts';
import { writeErr } from '../../system/stdio.ts';
import { plural } from '../../system/text.ts';
import type { Selection } from '../selection.ts';
import type { Subject } from '../subject.ts';
import { fixesFor } from './fix.ts';
import { breachBetween, isProgress, lostCheck, regressionOf } from './guard.ts';

/** An agent would send a secret to its model, and may not touch a generated file. */
const FOR_PEOPLE = /^(?:security|generated_config)\./;

export interface State {
  tree: string;
  /** Of the whole gate, by which a regression shows. */
  all: Outcome;
  /** Of the rules that were asked for. */
  asked: Outcome;
  /** What is to be repaired. */
  open: Finding[];
}

export interface FixJob {
  bundle: Bundle;
  selection: Selection;
  subjectAt: (tree: string) => Subject;
  judge: (tree: string) => Promise<State>;
  promptFor: (findings: Finding[]) => string;
  agent?: HeadlessAgent;
  rounds: number;
}

export interface FixResult {
  state: State;
  /** Why it stopped short of a pass. */
  stopped?: string;
  unchecked: Unchecked[];
}

async function withFixers(
  tree: string,
  { bundle, selection, subjectAt }: FixJob,
): Promise<{ tree: string; unchecked: Unchecked[] }> {
  const subject = subjectAt(tree);
  const { fixes, unchecked } = await fixesFor(subject, bundle, selection);
  return { tree: treeWith(subject.repository, tree, fixes), unchecked };
}

/** The copy has no link to the user's files, so nothing that the agent writes there can reach them. */
function editedBy(
  agent: HeadlessAgent,
  prompt: string,
  { repository, tree, head }: Subject,
): Promise<string | Unchecked> {
  return inTemporaryDirectory(repository.invocation, async (folder) => {
    const directory = path.join(folder, 'tree', path.basename(repository.root));
    const checkout = new Checkout(repository, directory, path.join(folder, 'index'));
    checkout.fill(tree(), head, []);
    const { failure, lastWords } = await runHeadless(repository.invocation, agent, prompt, directory);
    if (!failure) return checkout.tree();
    const said = lastWords && ` It said: ${lastWords}`;
    return { rule: 'fix', message: `${agent.name} ${failure}. Check that it runs and is logged in.${said}` };
  });
}

/** The next state, or why the agent's tree is not kept. */
async function weigh(edited: string, state: State, job: FixJob): Promise<State | string> {
  if (edited === state.tree) return 'the agent changed nothing';
  const { invocation, root } = job.subjectAt(edited).repository;
  const breach = breachBetween({ root, invocation }, state.tree, edited, job.bundle, state.all.findings);
  if (breach) return `it was refused, because the agent ${breach}`;
  const next = await job.judge((await withFixers(edited, job)).tree);
  const setback = regressionOf(state.all, next.all) ?? lostCheck(state.asked, next.asked);
  return setback ?? (isProgress(state.open, next.open) ? next : 'it made no progress');
}

export async function fixTree(invocation: Invocation, start: string, job: FixJob): Promise<FixResult> {
  const { agent, rounds } = job;
  const { tree, unchecked } = await withFixers(start, job);
  let state = await job.judge(tree);
  const stop = (stopped?: string): FixResult => ({ state, stopped, unchecked });
  for (let round = 1; state.open.length > 0; round += 1) {
    const handed = state.open.filter(({ rule }) => !FOR_PEOPLE.test(rule));
    if (handed.length === 0) return stop('Secrets and generated files are not handed to an agent.');
    if (round > rounds) return stop(`The budget of ${plural(rounds, 'round')} is used up.`);
    if (!agent) return stop(`Only the fixers ran: there is no ${anyOf(HEADLESS_AGENTS)} on PATH.`);
    writeErr(
      invocation,
      `Round ${round} of ${rounds}: handing ${plural(handed.length, 'finding')} to ${agent.name}…\n`,
    );
    const edited = await editedBy(agent, job.promptFor(handed), job.subjectAt(state.tree));
    if (typeof edited !== 'string') return { state, unchecked: [...unchecked, edited] };
    const next = await weigh(edited, state, job);
    if (typeof next === 'string') return stop(`Round ${round} is not in the patch: ${next}.`);
    state = next;
  }
  return stop();
}
