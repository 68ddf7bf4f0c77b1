// Reads git's config syntax, for files that a command would write before git reads them.

const CONTINUED_LINE = /\\\r?\n/g;
/** `[core]` or `[remote "origin"]` */
const SECTION_HEADER = /^\s*\[([\w.-]+)(?:\s+"(.*?)")?\]/;
/** `key = value`, up to a comment that is outside quotes. A key alone means true. */
const SETTING = /^\s*([a-zA-Z][\w-]*)\s*(?:=((?:"(?:\\.|[^"\\])*"|\\.|[^#;"\\])*))?/;
const ESCAPE_OR_QUOTE = /\\(.)|"/g;

/** Each setting in order, with its key in lower case. */
export function parseGitConfig(text: string): [key: string, value: string][] {
  const settings: [string, string][] = [];
  let section = '';
  for (const line of text.replace(CONTINUED_LINE, '').split('\n')) {
    const [header = '', name, subsection] = SECTION_HEADER.exec(line) ?? [];
    if (name) section = subsection === undefined ? name : `${name}.${subsection}`;
    // A setting may follow the header on the same line.
    const [, key, raw = 'true'] = SETTING.exec(line.slice(header.length)) ?? [];
    if (key) settings.push([`${section}.${key}`.toLowerCase(), raw.trim().replace(ESCAPE_OR_QUOTE, '$1')]);
  }
  return settings;
}

export const isFalse = (value: string | undefined): boolean => /^(?:false|no|off|0|)$/i.test(value ?? 'unset');
export const isIncludeKey = (key: string): boolean => /^include(?:if\..*)?\.path$/s.test(key);
