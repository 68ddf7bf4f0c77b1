// Tells the hits that a change brings from those that were there before it.
import type { Reach } from '../rules/rule.ts';
import { groupBy } from '../system/values.ts';

/** As much of a `RuleHit` as it takes to recognise it. */
export interface Fault {
  identity: string;
  source?: string;
  code?: string;
  hit?: { reach?: Reach };
}

type KeyOf = (fault: Fault) => string;

const byIdentity: KeyOf = ({ identity }) => identity;
const byIdentityAndSource: KeyOf = ({ identity, source }) => `${identity}\0${source}`;
export const byIdentityAndCode: KeyOf = ({ identity, source, code = source }) => `${identity}\0${code}`;

/** Each of `others` takes away one of `faults` that has its key. */
export function subtract<T extends Fault>(faults: readonly T[], others: readonly Fault[], keyOf: KeyOf): T[] {
  const excuses = groupBy(others, keyOf);
  return faults.filter((fault) => !excuses.get(keyOf(fault))?.pop());
}

/** `# type: ignore` covers `# type: ignore[arg-type]`, and `# noqa: E501, F401` covers `# noqa: F401`. */
function covers(wide: Reach, narrow: Reach): boolean {
  if (wide.label !== narrow.label || (narrow.isFileWide && !wide.isFileWide)) return false;
  if (wide.codes.length === 0) return true;
  return narrow.codes.length > 0 && narrow.codes.every((code) => wide.codes.includes(code));
}

/** A suppression that is gone excuses one that silences less. One for the whole file excuses any number for a line. */
function withoutNarrowed<T extends Fault>(added: readonly T[], gone: readonly Fault[]): T[] {
  const unused = new Set(gone.flatMap(({ hit }) => hit?.reach ?? []));
  return added.filter(({ hit }) => {
    const narrow = hit?.reach;
    const wide = narrow && [...unused].find((each) => covers(each, narrow));
    if (!wide) return true;
    if (wide.isFileWide === narrow.isFileWide) unused.delete(wide);
    return false;
  });
}

/**
 * Each earlier hit excuses one present hit, so a second copy of an old fault is new. Hits on an unchanged line are
 * excused first, so that the one which is left is the one that was added. A fault whose line changed is still old.
 */
export function withoutEarlier<T extends Fault>(hits: readonly T[], earlier: readonly Fault[]): T[] {
  let added = hits;
  let gone = earlier;
  for (const keyOf of [byIdentityAndSource, byIdentityAndCode, byIdentity]) {
    const stillAdded = subtract(added, gone, keyOf);
    gone = subtract(gone, added, keyOf);
    added = stillAdded;
  }
  return withoutNarrowed(added, gone);
}
