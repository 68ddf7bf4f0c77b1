// Writes TOML. @iarna/toml spells each string, and the layout is fixed here: its own would indent tables, wrap long lists
// and write 1000 as 1_000, and any such change would show as drift in every repository that has generated the file.
import { stringify } from '@iarna/toml';

type TomlValue = string | number | string[];

export interface TomlTable {
  [key: string]: TomlValue | TomlTable;
}

const BARE_KEY = /^[\w-]+$/;
const CONTROL_CHARACTER = /[\0-\x1f\x7f]/g;

/** @iarna/toml 3.0.0 escapes only the first control character of a string that has no short form such as `\n`. */
function quoted(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return stringify.value(text).replace(CONTROL_CHARACTER, escape);
}

const keyText = (key: string): string => (BARE_KEY.test(key) ? key : quoted(key));

function valueText(value: TomlValue): string {
  if (typeof value === 'number') return String(value);
  if (typeof value === 'string') return quoted(value);
  return value.length > 0 ? `[ ${value.map(quoted).join(', ')} ]` : '[]';
}

/** A table's own values under its header, then its subtables. A table with no values of its own gets no header. */
function sectionsOf(table: TomlTable, keys: string[]): string[] {
  const lines: string[] = [];
  const subsections: string[] = [];
  for (const [key, value] of Object.entries(table)) {
    const isSubtable = typeof value === 'object' && !Array.isArray(value);
    if (isSubtable) subsections.push(...sectionsOf(value, [...keys, key]));
    else lines.push(`${keyText(key)} = ${valueText(value)}\n`);
  }
  if (lines.length === 0) return subsections;
  const header = keys.length > 0 ? `[${keys.map(keyText).join('.')}]\n` : '';
  return [header + lines.join(''), ...subsections];
}

export const tomlText = (table: TomlTable): string => sectionsOf(table, []).join('\n');
