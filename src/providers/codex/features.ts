// Turns on `[features].hooks` in the project's Codex config, in place of the deprecated `codex_hooks`.
import { UsageError } from '../../model/errors.ts';
import { positionAt } from '../../system/text.ts';
import { isTable, valueAt } from '../../system/values.ts';
import { REPAIR, type Edit } from '../setup.ts';
import { TomlDocument } from '../shared/toml-edit.ts';
import { CONFIG_FILE } from './files.ts';

const TABLE = 'features';
const KEY = 'hooks';
const OLD_KEY = 'codex_hooks';

/** Tells ethos's line from the user's own, in a clone that has no record of the install. */
const NOTE = '# added by ethos';

function requireEditable(document: TomlDocument): void {
  const refuse = (path: string[], expected: string): never => {
    const entry = document.find(...path);
    throw new UsageError({
      file: CONFIG_FILE,
      ...(entry && positionAt(document.text, entry.start)),
      message: `${path.join('.')} must be ${expected}`,
      fix: REPAIR,
    });
  };
  const features = document.data[TABLE] ?? {};
  if (!isTable(features)) refuse([TABLE], 'a table');
  for (const key of [KEY, OLD_KEY]) {
    if (typeof valueAt(features, [key]) === 'object') refuse([TABLE, key], 'true or false');
  }
}

function apply(text: string): string {
  const document = new TomlDocument(CONFIG_FILE, text);
  requireEditable(document);
  const old = document.find(TABLE, OLD_KEY);
  if (old && document.find(TABLE, KEY)) document.remove(old);
  const entry = document.find(TABLE, KEY) ?? old;
  if (entry) document.change(entry, KEY, 'true');
  else document.add(TABLE, `${KEY} = true`, NOTE);
  return document.text;
}

function revert(text: string, original: string | undefined): string {
  if (!text.includes(KEY)) return text;
  const document = new TomlDocument(CONFIG_FILE, text);
  const entry = document.find(TABLE, KEY);
  if (!entry || document.valueOf(entry) !== 'true') return text;
  const before = new TomlDocument(CONFIG_FILE, original ?? '');
  const had = before.find(TABLE, KEY);
  const hadOld = document.find(TABLE, OLD_KEY) ? undefined : before.find(TABLE, OLD_KEY);
  // An inline table has no room for the note, so there only the record of the install can tell.
  const isOurLine = entry.isInline ? original !== undefined : document.restOfLine(entry).trim() === NOTE;
  if (had) {
    document.change(entry, KEY, before.valueOf(had));
    if (hadOld) document.add(TABLE, `${OLD_KEY} = ${before.valueOf(hadOld)}`);
  } else if (hadOld) document.change(entry, OLD_KEY, before.valueOf(hadOld));
  else if (isOurLine) {
    document.remove(entry, NOTE);
    if (!before.find(TABLE)) document.removeEmptyHeader(TABLE);
  }
  return document.text;
}

export const featuresEdit: Edit = { file: CONFIG_FILE, apply, revert };
