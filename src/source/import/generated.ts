// Reads an ETHOS.md that ethos or coding-ethos generated. Where the prose and a note disagree, the prose wins.
import { requireKnownVersion, UsageError } from '../../model/errors.ts';
import { GENERATED_MARK } from '../../model/markers.ts';
import { oneLine } from '../../system/text.ts';
import type { PrincipleSource } from '../ethos-schema.ts';
import { claimId, idFrom, kindFrom, type Draft, type DraftPrinciple } from './draft.ts';
import * as notes from './note.ts';
import { noteSchema, type Note, type SectionNote } from './note-schema.ts';
import { blocksOf, depthOf, divide, numbered, sourceOf } from './outline.ts';
import { summaryOf } from './sentences.ts';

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

const textOf = (lines: string[]): string =>
  lines
    .join('\n')
    .replace(/^(?:[ \t]*\n)+/, '')
    .trimEnd();

function parseNote(file: string, text: string, line: number): Note {
  const [, version, json = ''] = notes.NOTE_LINE.exec(text) ?? [];
  requireKnownVersion(file, Number(version), notes.NOTE_VERSION);
  try {
    return noteSchema.parse(JSON.parse(json));
  } catch {
    throw new UsageError({
      file,
      line,
      message: 'this ethos:principle comment is damaged',
      fix: 'Restore the line, or delete it to import the visible text alone. Nothing was written.',
    });
  }
}

/** The indexes of the lines that Markdown reads as headings. */
function headingLines(lines: string[]): Set<number> {
  const headings = blocksOf(lines.join('\n')).filter(({ node }) => node.type === 'heading');
  return new Set(headings.map(({ node }) => (node.position?.start.line ?? 0) - 1));
}

/** `lines` start at a heading. They hold further chapters when those have no note. */
function chaptersIn(lines: string[], note?: Note): Chapter[] {
  const headings = headingLines(lines);
  const chapters: Chapter[] = [];
  let awaited = note?.sections?.filter(({ hidden }) => !hidden) ?? [];
  let inner: string[] = [];
  for (const [index, line] of lines.entries()) {
    const [, marks, written = ''] = notes.HEADING_LINE.exec(line) ?? [];
    const title = written.trim();
    const chapter = chapters.at(-1);
    // A field such as "Tags" comes before a section of the same name.
    const isField =
      FIELDS.includes(title) &&
      !chapter?.pieces.some((piece) => piece.note ?? piece.title === title) &&
      lines.filter((other) => other === line).length >
        awaited
          .flatMap((section) => [`### ${section.title}`, ...(section.inner ?? [])])
          .filter((other) => other === line).length;
    const known = marks === '###' && !isField ? awaited.find((section) => section.title === title) : undefined;
    const isInner = inner.includes(line);
    if (isInner) inner.splice(inner.indexOf(line), 1);

    if (
      !chapter ||
      (!isInner && marks === '##' && headings.has(index) && (note || numbered(title).order !== undefined))
    ) {
      chapters.push({ heading: title, note: chapter ? undefined : note, lead: [], pieces: [] });
      if (chapter) [awaited, inner] = [[], []];
    } else if (!isInner && marks === '###' && (known || headings.has(index))) {
      chapter.pieces.push({ title, lines: [], note: known });
      awaited = awaited.filter((section) => section !== known);
      // After a heading that was renamed by hand, the next section's inner lines may follow.
      inner = [...((known ?? (FIELDS.includes(title) ? undefined : awaited[0]))?.inner ?? [])];
    } else (chapter.pieces.at(-1)?.lines ?? chapter.lead).push(line);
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
    const body = notes.unescapeBody(textOf(lines)) || title;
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

function principleOf(chapter: Chapter): DraftPrinciple {
  const { note, pieces } = chapter;
  const { order, title } = numbered(chapter.heading);
  const [written, listed, tagged] = FIELDS.map((name) => {
    const index = pieces.findIndex((piece) => piece.title === name && !piece.note);
    return textOf(index === -1 ? [] : (pieces.splice(index, 1)[0]?.lines ?? []));
  }) as [string, string, string];

  // Text below the heading is a summary only while it is one paragraph above a directive.
  const lead = textOf(chapter.lead);
  const isSummary = Boolean(written) && !lead.includes('\n\n');
  if (lead && !isSummary) pieces.unshift({ title: 'Overview', lines: [lead] });
  const directive =
    notes.unescapeLine(oneLine(written)) || (summaryOf(blocksOf(textOf(pieces[0]?.lines ?? []))) ?? title);
  const resolve = (text: string | true): string => (text === true ? directive : text);

  const quickRefs = itemsOf(listed);
  for (const [index, item] of Object.entries(note?.quick_ref ?? {})) quickRefs.splice(Number(index), 0, resolve(item));
  const tagLine = itemsOf(tagged).join(', ');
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
    if (/^## +\S/.test(line) && (heading === undefined || headings.has(index) || /^## -?\d+\. /.test(line)))
      heading = index;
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
  if (first === lines.length || /^## +\*\*/.test(lines[first] ?? '')) return undefined;

  const bounds = [...new Set([first, ...starts.keys()])];
  const chapters = bounds.flatMap((start, position) =>
    chaptersIn(
      lines.slice(start, bounds[position + 1]).filter((_line, offset) => !noteLines.has(start + offset)),
      starts.get(start),
    ),
  );
  return { ...readFront(lines.slice(0, first).join('\n')), principles: chapters.map(principleOf) };
}
