// Runs the file rules on the files of a change, and keeps the findings that count.
import { MAX_BLOB_BYTES, readContents, type Content } from '../git/blobs.ts';
import { FileMode, isRegular, type ChangedFile, type Version } from '../git/changes.ts';
import type { Outcome, Unchecked } from '../model/finding.ts';
import type { FileContext, Hit, Project, SourceFile } from '../rules/rule.ts';
import { sha256 } from '../system/builtins.ts';
import type { Invocation } from '../system/invocation.ts';
import { looseText } from '../system/text.ts';
import { once, unique } from '../system/values.ts';
import type { Cache } from './caches.ts';
import { findingsOf, hitsIn, withoutEarlier, type FileRules, type RuleHit } from './file-rules.ts';

export type StoredHits = { rule: string; hit: Hit; identity: string; source?: string }[];

export interface FileJob {
  root: string;
  files: (ChangedFile & { commit?: string })[];
  rules: FileRules;
  /** Whether a finding that an earlier version has is dropped. */
  onlyNew: boolean;
  isMerge?: boolean;
  /** Files as they are, so that none has a past. */
  isWhole?: boolean;
  project: () => Project;
  cache?: Cache<StoredHits>;
}

function sourceFile({ path, mode }: Version, content: Content, isNew: boolean, isMerged?: boolean): SourceFile {
  return {
    path,
    size: content.size,
    executable: mode === FileMode.executable,
    text: looseText(content.bytes),
    isNew,
    isMerged,
  };
}

/** An identity may hold a secret, and these are stored. */
const hashed = (hits: RuleHit[]): RuleHit[] =>
  hits.map((each) => ({ ...each, identity: sha256(each.identity), source: each.source && sha256(each.source) }));

const tooLarge = (file: string): Unchecked => ({
  rule: 'gate',
  file,
  message: `its content is over the limit of ${MAX_BLOB_BYTES >> 20} MiB; list it under gate.exclude to accept it unread`,
});

async function presentHits(
  invocation: Invocation,
  job: FileJob,
  unchecked: Unchecked[],
): Promise<Map<FileJob['files'][number], RuleHit[]>> {
  const { root, rules, cache, isMerge } = job;
  const hits = new Map<ChangedFile, RuleHit[]>();
  const keyOf = ({ oid, mode, before, path }: ChangedFile): string =>
    `${oid} ${mode}${before.length === 0 ? 'n' : ''}${isMerge ? 'm' : ''} ${path}`;
  const unread = job.files.filter((file) => {
    if (!isRegular(file)) return false;
    const stored = file.oid ? cache?.get(keyOf(file)) : undefined;
    if (!stored) return rules.select(file.path).length > 0;
    const restored = stored.flatMap(({ rule, ...rest }) =>
      rules.select(file.path).flatMap((active) => (active.rule.id === rule ? { active, ...rest } : [])),
    );
    if (restored.length > 0) hits.set(file, restored);
    return false;
  });

  const paths = once(() => new Set(job.project().paths()));
  const added = once(() => new Set(job.project().changed.flatMap(({ path, isNew }) => (isNew ? path : []))));
  const others = new Map<string, string | undefined>();
  for (const [file, content] of readContents({ root, invocation }, unread)) {
    let isCacheable = file.oid !== undefined;
    const context: FileContext = {
      before() {
        // That a file has no past is part of its key.
        isCacheable &&= file.before.length === 0;
        const [[, old] = []] = readContents({ root, invocation }, file.before.filter(isRegular).slice(0, 1));
        return looseText(old?.bytes);
      },
      has(path) {
        isCacheable = false;
        return paths().has(path);
      },
      keeps(path) {
        isCacheable = false;
        return !job.isWhole && paths().has(path) && !added().has(path);
      },
      read(path) {
        isCacheable = false;
        if (!others.has(path)) others.set(path, looseText(job.project().read(path)));
        return others.get(path);
      },
    };
    const source = { ...sourceFile(file, content, file.before.length === 0, isMerge), context };
    const giveUp = (slow: Unchecked): void => {
      isCacheable = false;
      unchecked.push(slow);
    };
    const found = hashed(await hitsIn(source, rules.select(file.path), giveUp));
    if (found.length > 0) hits.set(file, found);
    if (!content.bytes && !found.some(({ active }) => active.settings.mode === 'block'))
      unchecked.push(tooLarge(file.path));
    else if (isCacheable) {
      const plain = found.map(({ active, hit, identity, source }) => ({
        rule: active.rule.id,
        hit: { ...hit, key: undefined },
        identity,
        source,
      }));
      cache?.set(keyOf(file), plain);
    }
  }
  cache?.save();
  return hits;
}

export async function checkFiles(invocation: Invocation, job: FileJob): Promise<Outcome> {
  const unchecked: Unchecked[] = [];
  const hits = await presentHits(invocation, job, unchecked);

  // Earlier versions are read only for the few files that have a hit.
  const earlier = job.onlyNew
    ? [...hits.keys()].flatMap((file) => file.before.filter(isRegular).map((version) => ({ ...version, file })))
    : [];
  for (const [version, content] of readContents({ root: job.root, invocation }, earlier)) {
    const present = hits.get(version.file) ?? [];
    const applied = job.rules.select(version.path);
    const firing = unique(present.map(({ active }) => active)).filter((active) => applied.includes(active));
    const old = await hitsIn(sourceFile(version, content, false, job.isMerge), firing);
    hits.set(version.file, withoutEarlier(present, hashed(old)));
  }

  const findings = [...hits].flatMap(([{ path, commit }, found]) =>
    findingsOf(path, found).map((finding) => (commit ? { ...finding, commit } : finding)),
  );
  return { findings, unchecked };
}
