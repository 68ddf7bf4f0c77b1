// A check of the AI review as a Markdown file: settings in the front matter, and what to look for in the body.
import path from 'node:path';
import * as z from 'zod';
import { SourceError, type Problem } from '../model/errors.ts';
import { CHANGE_PROFILES } from '../model/review.ts';
import { isInside, listIfExists, readIfExists, resolveLinks, statIfExists } from '../system/files.ts';
import { decode } from '../system/text.ts';
import { atLeast, lines, mode, oneOf, text } from './fields.ts';
import { conform, suggest, validate } from './validate.ts';
import { parseYaml } from './yaml-file.ts';

/** `NAME.md`, unless it is hidden or the README. */
const CHECK_FILE = /^(?!readme\.md$)([^.].*)\.md$/i;
const FRONT_MATTER_START = /^---[ \t]*\n/;
/** The group keeps the first line break, so that its line numbers are the file's. */
const FRONT_MATTER = /^---[ \t]*(\n(?:.*\n)*?)---[ \t]*(?:\n|$)/;

const frontMatter = z
  .object({
    description: text,
    mode,
    from: oneOf(CHANGE_PROFILES),
    scope: oneOf(['files', 'change']),
    files: lines,
    exclude: lines,
    max_file_kb: atLeast(1),
  })
  .partial();

export type CheckFile = z.output<typeof frontMatter> & { name: string; source: string; body: string };

function parseCheck(source: string, bytes: Buffer, problems: Problem[]): Omit<CheckFile, 'name'> | undefined {
  const refuse = (line: number, message: string, fix: string): undefined =>
    void problems.push({ file: source, line, message, fix });
  const decoded = decode(bytes);
  if ('cause' in decoded) return refuse(decoded.line, decoded.cause, 'Save the file as UTF-8.');
  const whole = decoded.text.replace(/\r\n?/g, '\n');
  if (!FRONT_MATTER_START.test(whole)) return { source, body: whole.trim() };
  const [matched, header = ''] = FRONT_MATTER.exec(whole) ?? [];
  if (!matched) return refuse(1, 'the front matter has no end', 'Close it with a line of "---".');

  const yaml = parseYaml(source, Buffer.from(header), problems);
  if (!yaml) return undefined;
  const data = conform(frontMatter, yaml.data, {
    unknownKey(at, known) {
      const key = String(at.at(-1));
      const fix = suggest(key, known, `Use ${known.join(', ')}.`);
      problems.push({ ...yaml.locate(at, 'key'), message: `a review check has no setting "${key}"`, fix });
    },
  });
  const settings = validate(frontMatter, data, (at) => yaml.locate(at), problems);
  return settings && { ...settings, source, body: whole.slice(matched.length).trim() };
}

/** The checks in `folder`, which is a path from `root`. Each is named after its file. */
export function readCheckFiles(root: string, folder: string, list = listIfExists, read = readIfExists): CheckFile[] {
  const problems: Problem[] = [];
  const checks = list(path.join(root, folder)).flatMap((entry): CheckFile[] => {
    const source = `${folder}/${entry}`;
    const name = CHECK_FILE.exec(entry)?.[1];
    const file = resolveLinks(path.join(root, source));
    if (!name || statIfExists(file)?.isDirectory()) return [];
    const bytes = isInside(file, resolveLinks(root)) ? read(file) : undefined;
    if (!bytes)
      problems.push({
        file: source,
        message: 'this link leads to no file in the repository',
        fix: 'Copy the file in.',
      });
    const check = bytes && parseCheck(source, bytes, problems);
    return check ? [{ ...check, name }] : [];
  });
  if (problems.length > 0) throw new SourceError(problems);
  return checks;
}
