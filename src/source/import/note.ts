// The comment below each principle's heading in ETHOS.md. It holds what an import cannot read from the prose:
//   <!-- ethos:principle v1 {"id":"small-changes","related":["tests-first"]} -->
import type { Principle, Section } from '../../model/ethos.ts';
import { oneLine } from '../../system/text.ts';
import { idFrom, kindFrom } from './draft.ts';
import type { Note, SectionNote } from './note-schema.ts';

export const NOTE_VERSION = 1;
export const NOTE_LINE = /^<!-- ethos:principle v(\d+) (.*?)(?: -->)?\s*$/;
export const HEADING_LINE = /^(#{2,3}) +(\S.*)$/;

export const firstSentence = (body: string): string => /^.*?[.!?](?= |$)/.exec(oneLine(body.slice(0, 600)))?.[0] ?? '';

/** Keeps a line of prose from opening a heading, a fence or a comment. */
export const escapeLine = (line: string): string => line.replace(/^(?=\\*(?:#|```|~~~|<))/, '\\');
export const unescapeLine = (line: string): string => line.replace(/^\\(?=\\*(?:#|```|~~~|<))/, '');

/** A note that a body quotes is indented, since only one at the margin counts. */
export const escapeBody = (body: string): string => body.replace(/^(?= *<!-- ethos:principle )/gm, ' ');
export const unescapeBody = (body: string): string => body.replace(/^ (?= *<!-- ethos:principle )/gm, '');

const unlessEmpty = <T>(items: T[]): T[] | undefined => (items.length > 0 ? items : undefined);

/** Holds only what differs from what an import would guess. */
function noteOfSection({ id, kind, title, summary, body }: Section, isPrinted: boolean): SectionNote {
  const headings = isPrinted && body.includes('##') ? body.split('\n').filter((line) => HEADING_LINE.test(line)) : [];
  const note: SectionNote = { title: oneLine(title) };
  if (id !== idFrom(title)) note.id = id;
  if (kind !== kindFrom(title)) note.kind = kind;
  const isFirstLine = summary === body.trim().split('\n', 1)[0]?.trim();
  if (!isFirstLine) note.summary = oneLine(summary) === firstSentence(body) ? true : summary;
  if (!isPrinted) note.hidden = body === oneLine(body) ? true : body;
  if (headings.length > 0) note.inner = headings;
  return note;
}

export interface Printed {
  own_summary: string;
  reminders: string[];
  own_sections: Section[];
}

export function noteOf(principle: Principle, { own_summary, reminders, own_sections }: Printed): string {
  const directive = oneLine(principle.directive);
  const orDirective = (text: string): string | true => (oneLine(text) === directive ? true : text);
  const quickRefs = principle.quick_ref.map(oneLine);
  const unprinted = quickRefs.flatMap((item, index) =>
    reminders.includes(item) && quickRefs.indexOf(item) === index ? [] : [[index, orDirective(item)] as const],
  );
  const sections = principle.sections.map((section) => noteOfSection(section, own_sections.includes(section)));
  const isPlain = JSON.stringify(sections) === '[{"title":"Overview"}]';
  const isSummaryKnown =
    own_summary || (principle.summary === principle.sections[0]?.summary && orDirective(principle.summary) !== true);
  const note: Note = {
    id: principle.id,
    summary: isSummaryKnown ? undefined : orDirective(principle.summary),
    quick_ref: unprinted.length > 0 ? Object.fromEntries(unprinted) : undefined,
    tags: principle.tags.some((tag) => tag.includes(',')) ? principle.tags : undefined,
    related: unlessEmpty(principle.related),
    enforced_by: unlessEmpty(principle.enforced_by),
    paths: unlessEmpty(principle.paths),
    rules: unlessEmpty(principle.own_rules),
    sections: isPlain ? undefined : sections,
  };
  // Escaped, so that no value can end the comment or the line.
  const json = JSON.stringify(note).replace(
    /[<>\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `<!-- ethos:principle v${NOTE_VERSION} ${json} -->`;
}
