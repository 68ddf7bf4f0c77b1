// Makes a draft's principles valid together, and beside the repository's overlay.
import type { KnownAgents } from '../../model/ethos.ts';
import { isList, unique, valueAt, type Table } from '../../system/values.ts';
import { fileNameSchema, type PrincipleSource } from '../ethos-schema.ts';
import { integerOf } from '../fields.ts';
import { textOf } from '../scalars.ts';
import { claimId, idFrom, type Draft, type DraftPrinciple } from './draft.ts';

const LINK_TO_ANCHOR = /\]\(#([^\s)]+)\)/g;
const OVERLAY_SECTIONS = new Map([
  ['repo-preface', 'prepend'],
  ['repo-addendum', 'append'],
]);

/** The overlay adds these sections again on each run. */
function withoutOverlaySections(principle: DraftPrinciple, overlay: Table): DraftPrinciple {
  const sections = principle.sections?.filter(({ id }) => {
    const key = OVERLAY_SECTIONS.get(id);
    return !key || !valueAt(overlay, ['principles', 'overrides', principle.id, key]);
  });
  return sections?.length ? { ...principle, sections } : principle;
}

/** Written numbers stay where they are free. The rest follow the principle before them. */
function ordersOf(principles: DraftPrinciple[], reserved: Set<number | undefined>): number[] {
  const written = principles.map(({ order }) => order);
  const taken = new Set([...reserved, ...written]);
  let previous = 0;
  return written.map((order, index) => {
    const isFree = order !== undefined && !reserved.has(order) && written.indexOf(order) === index;
    if (isFree) {
      previous = order;
      return order;
    }
    previous += 1;
    while (taken.has(previous)) previous += 1;
    taken.add(previous);
    return previous;
  });
}

/** The principles that links such as `(#3-small-changes)` lead to. */
function linkedIds(principle: DraftPrinciple, anchors: Map<string, string>): string[] {
  const text = [principle.body, ...(principle.sections ?? []).map(({ body }) => body)].join('\n');
  const targets = [...text.matchAll(LINK_TO_ANCHOR)].map(([, anchor = '']) => anchor);
  return unique(
    targets.flatMap(
      (anchor) => anchors.get(anchorKey(anchor)) ?? anchors.get(anchorKey(anchor.replace(/^\d+-/, ''))) ?? [],
    ),
  ).sort();
}

/** Anchors drop the punctuation that ids turn into hyphens. */
const anchorKey = (text: string): string => idFrom(text).replaceAll('-', '');

export function settle(
  draft: Draft,
  overlay: Table,
  agents: KnownAgents,
): { principles: PrincipleSource[]; skipped: string[] } {
  const idSchema = fileNameSchema(agents);
  const listed = valueAt(overlay, ['principles', 'additional']);
  const added = (isList(listed) ? listed : []).map((item) => ({
    id: textOf(valueAt(item, ['id']))?.trim() ?? '',
    title: textOf(valueAt(item, ['title']))?.trim(),
    order: integerOf(valueAt(item, ['order'])),
  }));
  const isAdded = ({ id, hasOwnId, title, order }: DraftPrinciple): boolean =>
    added.some((other) => (hasOwnId ? other.id === id : other.title === title && other.order === order));
  const own = draft.principles.filter((principle) => !isAdded(principle));

  const taken = new Set(added.map(({ id }) => id.toLowerCase()));
  const orders = ordersOf(own, new Set(added.map(({ order }) => order)));
  const named = own.map((principle, index) => {
    const order = orders[index] ?? index;
    const choices = [principle.id, principle.id && `${idFrom(principle.id)}-guide`];
    const wanted = choices.find((id) => idSchema.safeParse(id).success) ?? `principle-${order}`;
    return { ...principle, id: claimId(wanted, taken), order };
  });

  const ids = new Set(named.map(({ id }) => id));
  const anchors = new Map(named.toReversed().map(({ id, title }) => [anchorKey(title), id]));
  return {
    principles: named.map((principle) => ({
      ...withoutOverlaySections(principle, overlay),
      order: principle.order,
      related:
        principle.related?.filter((id) => ids.has(id)) ??
        linkedIds(principle, anchors).filter((id) => id !== principle.id),
    })),
    skipped: draft.principles.filter(isAdded).map(({ title }) => `"${title}", which repo_ethos.yml defines`),
  };
}
