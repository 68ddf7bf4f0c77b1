// Reads the files of a subject that a check of the review selects, each with its past.
import { readContents } from '../git/blobs.ts';
import { isRegular, type ChangedFile } from '../git/changes.ts';
import { readFromTree } from '../git/trees.ts';
import type { Bundle } from '../model/bundle.ts';
import type { ReviewCheck } from '../model/review.ts';
import { materialOf } from '../review/material.ts';
import type { Candidate } from '../review/requests.ts';
import { decodeLoosely, matcherOf } from '../system/text.ts';
import { compareText } from '../system/values.ts';
import type { Subject } from './subject.ts';

const MOST_BYTES = 4 << 20;

const reviewableText = (bytes: Buffer | undefined): string | undefined =>
  bytes && bytes.length <= MOST_BYTES ? decodeLoosely(bytes)?.text : undefined;

export function candidatesOf(subject: Subject, bundle: Bundle, checks: ReviewCheck[]): Candidate[] {
  const { repository, change } = subject;
  const isExcluded = matcherOf(bundle.exclude);
  const selecting = (path: string, text = ''): ReviewCheck[] =>
    checks.filter(({ selects }) => selects(path, text.slice(0, 200).split('\n', 1)[0] ?? ''));

  const chosen: { file: ChangedFile; text?: string }[] = [];
  const files = change.files.filter((file) => isRegular(file) && !isExcluded(file.path));
  for (const [file, { bytes }] of readContents(repository, files)) {
    const text = reviewableText(bytes);
    if (selecting(file.path, text).length > 0) chosen.push({ file, text });
  }
  const earlier = new Map<string | undefined, string | undefined>();
  const versions = chosen.flatMap(({ file }) => file.before.filter(isRegular));
  for (const [{ oid }, { bytes }] of readContents(repository, versions)) earlier.set(oid, reviewableText(bytes));

  const present = chosen.map(({ file: { path, before }, text }) => ({
    path,
    checks: selecting(path, text),
    material:
      text === undefined
        ? `it is not text, or is over ${MOST_BYTES >> 20} MiB. Add it to gate.exclude.`
        : materialOf({
            path,
            text,
            before: before.flatMap(({ oid }) => earlier.get(oid) ?? []),
            renamedFrom: before.find((version) => version.path !== path)?.path,
          }),
  }));
  const kept = new Set(chosen.flatMap(({ file }) => [file, ...file.before].map(({ path }) => path)));
  // A merge's list of deletions also holds those of the other branch.
  const deleted = (change.isMerge ? [] : change.deleted)
    .filter((path) => !kept.has(path) && !isExcluded(path) && selecting(path).length > 0)
    .flatMap((path) => {
      const text = reviewableText(readFromTree(repository, subject.bases()[0] ?? '', path));
      return text ? { path, checks: selecting(path), material: materialOf({ path, before: [text] }) } : [];
    });
  return [...present, ...deleted].sort((a, b) => compareText(a.path, b.path));
}
