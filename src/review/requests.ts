// Turns files and checks into requests: what is already answered, what is sent, and what the budget leaves out.
import type { Unchecked } from '../model/finding.ts';
import { CHANGE_PROFILES, PLACEHOLDER, ruleOfCheck, type ChangeProfile, type ReviewCheck } from '../model/review.ts';
import type { Settings } from '../source/config-schema.ts';
import { sha256 } from '../system/builtins.ts';
import { redact } from '../system/secrets.ts';
import { excerptOf, fenced, type Excerpt, type Material } from './material.ts';
import { MODEL_TIERS, profileOf } from './profile.ts';
import type { Violation } from './reply.ts';
import type { AnswerStore } from './store.ts';

/** The most file text in one request, unless one file alone is larger. */
const BATCH_BYTES = 120_000;

export type ReviewSettings = Pick<Settings, 'review' | 'gemini'>;

export interface Candidate {
  path: string;
  /** The checks that select it. */
  checks: ReviewCheck[];
  /** Or why it cannot be sent. */
  material: Material | string;
}

export interface ReviewJob {
  candidates: Candidate[];
  settings: ReviewSettings;
  store: AnswerStore;
  /** By default the change decides. */
  profile?: ChangeProfile;
  /** Checks that were asked for by name run whatever the profile. */
  isNamed: (check: ReviewCheck) => boolean;
  /** Files that the gate has failed. */
  failed: Set<string>;
  messages: string[];
}

export interface Item extends Excerpt {
  /** Of its answer in the store. */
  key: string;
}

export interface Request {
  check: ReviewCheck;
  /** Empty for an agent's own default. */
  model: string;
  items: Item[];
  /** The prompt is `head`, which all requests of a check share, and then `tail`. */
  head: string;
  tail: string;
  tokens: number;
}

export interface ReviewPlan {
  profile: ChangeProfile;
  answered: { check: ReviewCheck; item: Item; violations: Violation[] }[];
  /** The cheapest first. */
  requests: Request[];
  overBudget: Request[];
  unchecked: Unchecked[];
}

const sizeOf = (text: string): number => Buffer.byteLength(text);
export const tokensIn = (text: string): number => Math.ceil(sizeOf(text) / 4);

export const settingFor = <T>(overrides: Record<string, T>, { name }: ReviewCheck): T | undefined =>
  Object.hasOwn(overrides, name) ? overrides[name] : undefined;

function modelOf(check: ReviewCheck, profile: ChangeProfile, { review, gemini }: ReviewSettings): string {
  const tiered = review.models[MODEL_TIERS[profile]] || review.models.standard;
  return review.engine === 'api' ? settingFor(gemini.model_overrides, check) || tiered || gemini.model : tiered;
}

function batchesOf<T extends Excerpt>(excerpts: T[], most: number): T[][] {
  const batches: T[][] = [];
  let room = 0;
  for (const excerpt of excerpts) {
    const size = sizeOf(excerpt.text);
    if (size > room || batches.at(-1)?.length === most) {
      batches.push([]);
      room = BATCH_BYTES;
    }
    room -= size;
    batches.at(-1)?.push(excerpt);
  }
  return batches;
}

/** Nothing when the check has nothing to see in it, and the reason when it cannot be sent. */
function excerptFor(check: ReviewCheck, material: Material | string): Excerpt | string | undefined {
  if (typeof material === 'string') return material;
  const judgesWholeChange = check.scope === 'change';
  if (material.changed.size === 0 && !(judgesWholeChange && material.renamedFrom)) return undefined;
  if (material.state === 'deleted' && !judgesWholeChange) return undefined;
  const fits = ({ text }: Excerpt): boolean => sizeOf(text) <= check.maxFileKb * 1024;
  const whole = judgesWholeChange ? undefined : excerptOf(material, 'whole');
  const excerpt = whole && fits(whole) ? whole : excerptOf(material, 'changes');
  if (fits(excerpt)) return excerpt;
  // That a large file is gone can be said without its lines.
  if (material.state === 'deleted') return excerptOf({ ...material, rows: [] }, 'whole');
  return `what would be sent of it is over this check's limit of ${check.maxFileKb} KB. Split it, or set max_file_kb or exclude for the check.`;
}

function addCheck(plan: ReviewPlan, check: ReviewCheck, job: ReviewJob): void {
  const { settings, store, failed } = job;
  const judgesWholeChange = check.scope === 'change';
  const selected = job.candidates.filter(({ checks }) => checks.includes(check));
  if (judgesWholeChange && selected.some(({ path }) => failed.has(path))) return;
  const excerpts: Excerpt[] = [];
  for (const { path, material } of selected.filter((candidate) => !failed.has(candidate.path))) {
    const excerpt = excerptFor(check, material);
    if (typeof excerpt === 'string') plan.unchecked.push({ rule: ruleOfCheck(check), file: path, message: excerpt });
    else if (excerpt) excerpts.push(excerpt);
  }

  const model = modelOf(check, plan.profile, settings);
  const [head = '', foot = ''] = redact(check.prompt).split(PLACEHOLDER);
  const messages = judgesWholeChange ? job.messages : [];
  const thinking = settingFor(settings.gemini.thinking_budget_overrides, check);
  const unanswered: Item[][] = [];
  // An answer about one file is stored for that file. One about the whole change holds only for the same set of files.
  for (const unit of batchesOf(excerpts, judgesWholeChange ? Infinity : 1)) {
    const question = sha256(
      JSON.stringify([settings.review.engine, model, thinking, head, foot, fenced(unit, messages)]),
    );
    const items = unit.map((excerpt) => ({ ...excerpt, key: sha256(question + excerpt.material.path) }));
    const answers = items.flatMap((item) => {
      const violations = store.get(item.key);
      return violations ? { check, item, violations } : [];
    });
    if (answers.length === items.length) plan.answered.push(...answers);
    else unanswered.push(items);
  }
  for (const items of judgesWholeChange ? unanswered : batchesOf(unanswered.flat(), check.batchSize)) {
    const tail = fenced(items, messages) + foot;
    plan.requests.push({ check, model, items, head, tail, tokens: tokensIn(head + tail) });
  }
}

/** How many requests, from the first on, the budget covers. */
function countWithin(budgetTokens: number, requests: Request[]): number {
  let spent = 0;
  for (const [index, { tokens }] of requests.entries()) {
    spent += tokens;
    if (spent > budgetTokens) return index;
  }
  return requests.length;
}

export function planReview(job: ReviewJob): ReviewPlan {
  const profile =
    job.profile ?? profileOf(job.candidates.flatMap(({ material }) => (typeof material === 'string' ? [] : material)));
  const plan: ReviewPlan = { profile, answered: [], requests: [], overBudget: [], unchecked: [] };
  for (const check of new Set(job.candidates.flatMap(({ checks }) => checks))) {
    const isDue = CHANGE_PROFILES.indexOf(check.from) <= CHANGE_PROFILES.indexOf(profile);
    if (isDue || job.isNamed(check)) addCheck(plan, check, job);
  }
  plan.requests.sort((a, b) => a.tokens - b.tokens);
  const fitting = countWithin(job.settings.review.budget_tokens || Infinity, plan.requests);
  return { ...plan, requests: plan.requests.slice(0, fitting), overBudget: plan.requests.slice(fitting) };
}
