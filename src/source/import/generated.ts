// Reads an ETHOS.md that ethos or coding-ethos generated. Where the prose and a note disagree, the prose wins.
import { requireKnownVersion, UsageError } from '../../model/errors.ts';
import { GENERATED_MARK } from '../../model/markers.ts';
import { oneLine } from '../../system/text.ts';
import { parseJson } from '../../system/values.ts';
import type { PrincipleSource } from '../ethos-schema.ts';
import { claimId, idFrom, kindFrom, type Draft, type DraftPrinciple } from './draft.ts';
import * as notes from './note.ts';
import { noteSchema, type Note, type SectionNote } from './note-schema.ts';
import { blocksOf, depthOf, divide, numbered, sourceOf } from './outline.ts';
import { summaryOf } from './sentences.ts';

/** A `###` heading and what follows it: a field or a section. */
interface Piece {
  title: string;
  lines: string[];
  note?: SectionNote;
}

/** A `##` heading and what follows it. */
interface Chapter {
  heading: string;
  note?: Note;
  lead: string[];
  pieces: Piece[];
}

const FIELDS = ['Directive', 'Quick Ref', 'Tags'];

const joinLines = (lines: string[]): string =>
  lines
    .join('\n')
    .replace(/^(?:[ \t]*\n)+/, '')
    .trimEnd();

function parseNote(file: string, text: string, line: number): Note {
  const [, version, json = ''] = notes.NOTE_LINE.exec(text) ?? [];
  requireKnownVersion(file, Number(version), notes.NOTE_VERSION);
  const note = noteSchema.safeParse(parseJson(json));
  if (note.success) return note.data;
  throw new UsageError({
    file,
    line,
    message: 'this ethos:principle comment is damaged',
    fix: 'Restore the line, or delete it to import the visible text alone. Nothing was written.',
  });
}

/** The indexes of the lines that Markdown reads as headings. */
function headingLines(lines: string[]): Set<number> {
  const headings = blocksOf(lines.join('\n')).filter(({ node }) => node.type === 'heading');
  return new Set(headings.map(({ node }) => (node.position?.start.line ?? 0) - 1));
}

const countOf = (line: string, lines: string[]): number => lines.filter((other) => other === line).length;

/** The lines like a heading that a section accounts for: its own, and those in its body. */
const headingsOf = (section: SectionNote): string[] => [`### ${section.title}`, ...(section.inner ?? [])];

/** `lines` start at a heading. They hold further chapters when those have no note. */
function chaptersIn(lines: string[], note?: Note): Chapter[] {
  const headings = headingLines(lines);
  const chapters: Chapter[] = [];
  // The sections that the note lists and that have not come yet.
  let awaited = note?.sections?.filter(({ hidden }) => !hidden) ?? [];
  // The lines still to come that look like headings, and belong to the body of the present section.
  let inner: string[] = [];
  for (const [index, line] of lines.entries()) {
    const [, marks, written = ''] = notes.HEADING_LINE.exec(line) ?? [];
    const title = written.trim();
    const chapter = chapters.at(-1);
    if (!chapter) {
      chapters.push({ heading: title, note, lead: [], pieces: [] });
      continue;
    }
    // A field such as "Tags" comes before a section of the same name.
    const isField =
      FIELDS.includes(title) &&
      !chapter.pieces.some((piece) => piece.note !== undefined || piece.title === title) &&
      countOf(line, lines) > countOf(line, awaited.flatMap(headingsOf));
    const known = marks === '###' && !isField ? awaited.find((section) => section.title === title) : undefined;
    const isInner = inner.includes(line);
    if (isInner) inner.splice(inner.indexOf(line), 1);
    const mayBePrinciple = note !== undefined || numbered(title).order !== undefined;
    const startsChapter = !isInner && marks === '##' && headings.has(index) && mayBePrinciple;
    const startsPiece = !isInner && marks === '###' && (known !== undefined || headings.has(index));

    if (startsChapter) {
      chapters.push({ heading: title, lead: [], pieces: [] });
      awaited = [];
      inner = [];
    } else if (startsPiece) {
      chapter.pieces.push({ title, lines: [], note: known });
      awaited = awaited.filter((section) => section !== known);
      // A heading that the note does not know may be the next section's, renamed by hand.
      const section = known ?? (FIELDS.includes(title) ? undefined : awaited[0]);
      inner = [...(section?.inner ?? [])];
    } else {
      const present = chapter.pieces.at(-1)?.lines ?? chapter.lead;
      present.push(line);
    }
  }
  return chapters;
}

const itemsOf = (text: string): string[] =>
  text
    .split(/^[-*+] +/m)
    .map(oneLine)
    .filter(Boolean);

function sectionsOf({ note, pieces }: Chapter, directive: string): NonNullable<PrincipleSource['sections']> {
  const all = [...pieces];
  for (const [index, section] of (note?.sections ?? []).entries()) {
    const { title, hidden } = section;
    const body = typeof hidden === 'string' && oneLine(hidden) === directive ? hidden : directive;
    if (hidden) all.splice(index, 0, { title, lines: [body], note: section });
  }
  const taken = new Set<string>();
  return all.map(({ title, lines, note: known }) => {
    const body = notes.unescapeBody(joinLines(lines)) || title;
    const summary = known?.summary === true ? notes.firstSentence(body) : known?.summary;
    return {
      id: claimId(known?.id ?? (idFrom(title) || 'section'), taken),
      kind: known?.kind ?? kindFrom(title),
      title,
      summary: note ? summary : summaryOf(blocksOf(body)),
      body,
    };
  });
}

/** Removes a field from `pieces`, and returns its text. Empty when there is none. */
function takeField(pieces: Piece[], name: string): string {
  const index = pieces.findIndex((piece) => piece.title === name && !piece.note);
  if (index === -1) return '';
  const [field] = pieces.splice(index, 1);
  return joinLines(field?.lines ?? []);
}

function principleOf(chapter: Chapter): DraftPrinciple {
  const { note, pieces } = chapter;
  const { order, title } = numbered(chapter.heading);
  const writtenDirective = takeField(pieces, 'Directive');
  const quickRefs = itemsOf(takeField(pieces, 'Quick Ref'));
  const tagLine = itemsOf(takeField(pieces, 'Tags')).join(', ');

  // Text below the heading is a summary only while it is one paragraph above a directive.
  const lead = joinLines(chapter.lead);
  const isSummary = Boolean(writtenDirective) && !lead.includes('\n\n');
  if (lead && !isSummary) pieces.unshift({ title: 'Overview', lines: [lead] });
  const directive =
    notes.unescapeLine(oneLine(writtenDirective)) || (summaryOf(blocksOf(joinLines(pieces[0]?.lines ?? []))) ?? title);
  const resolve = (text: string | true): string => (text === true ? directive : text);

  for (const [index, item] of Object.entries(note?.quick_ref ?? {})) quickRefs.splice(Number(index), 0, resolve(item));
  const sections = sectionsOf(chapter, directive);
  return {
    id: note?.id ?? idFrom(title),
    hasOwnId: note?.id !== undefined,
    order,
    title,
    summary: (isSummary && notes.unescapeLine(oneLine(lead))) || (note?.summary && resolve(note.summary)),
    directive,
    quick_ref: quickRefs.length > 0 ? quickRefs : undefined,
    tags: note?.tags?.join(', ') === tagLine ? note.tags : tagLine.split(/ *, */).filter(Boolean),
    related: note && (note.related ?? []),
    enforced_by: note?.enforced_by,
    paths: note?.paths,
    rules: note?.rules,
    ...(sections.length > 0 ? { sections } : { body: directive }),
  };
}

function readFront(text: string): Omit<Draft, 'principles'> {
  const blocks = blocksOf(text);
  const start = blocks.findIndex(({ node }) => node.type !== 'html');
  const heading = blocks[start] && depthOf(blocks[start]) === 1 ? blocks[start] : undefined;
  const { lead, parts } = divide(
    start === -1 ? [] : blocks.slice(start + (heading ? 1 : 0)),
    (block) => depthOf(block) <= 2,
  );
  const kept = parts.filter(
    ({ title, blocks }) => title !== 'Repo Context' && !(title === 'Principles' && blocks.length === 0),
  );
  return {
    title: heading?.text.replace(/^ *# +|\n *=+ *$/g, '').trim(),
    overview: notes.unescapeBody(sourceOf([...lead, ...kept.flatMap((part) => [part.heading, ...part.blocks])])),
    remarks: blocks
      .slice(0, start === -1 ? undefined : start)
      .map((block) => block.text)
      .filter((comment) => !comment.includes(GENERATED_MARK)),
    skipped: parts.some(({ title }) => title === 'Repo Context')
      ? ['"Repo Context", which belongs in repo_ethos.yml']
      : [],
  };
}

/** Undefined when the text is not in the generated form. */
export function readGenerated(file: string, text: string): Draft | undefined {
  const lines = text.split('\n');
  if (!lines.some((line) => line === '### Directive' || notes.NOTE_LINE.test(line))) return undefined;

  // Notes divide the text first, so that a fence left open in one principle cannot swallow the next.
  const starts = new Map<number, Note | undefined>();
  const noteLines = new Set<number>();
  const headings = headingLines(lines);
  const isOurs = text.includes(GENERATED_MARK);
  let heading: number | undefined;
  for (const [index, line] of lines.entries()) {
    const looksLikeHeading = /^## +\S/.test(line);
    const isNumbered = /^## -?\d+\. /.test(line);
    if (looksLikeHeading && (heading === undefined || headings.has(index) || isNumbered)) heading = index;
    else if (heading !== undefined && notes.NOTE_LINE.test(line) && (isOurs || headings.has(heading))) {
      starts.set(heading, parseNote(file, line, index + 1));
      noteLines.add(index);
      heading = undefined;
    }
  }
  const firstNoted = [...starts.keys()][0] ?? lines.length;
  const isPrinciple = (index: number): boolean => /^## +-?\d+\. /.test(lines[index] ?? '');
  const isDirective = (index: number): boolean => lines[index] === '### Directive';
  const front = [...headings].filter((index) => index < firstNoted);
  if (starts.size === 0 && !front.some(isDirective)) return undefined;
  const first = Math.min(front.find(isPrinciple) ?? Infinity, firstNoted);
  const isBoldStyle = /^## +\*\*/.test(lines[first] ?? '');
  if (first === lines.length || isBoldStyle) return undefined;

  const bounds = [...new Set([first, ...starts.keys()])];
  const chapters = bounds.flatMap((start, position) =>
    chaptersIn(
      lines.slice(start, bounds[position + 1]).filter((_line, offset) => !noteLines.has(start + offset)),
      starts.get(start),
    ),
  );
  return { ...readFront(lines.slice(0, first).join('\n')), principles: chapters.map(principleOf) };
}
