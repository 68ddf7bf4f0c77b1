// Reads git's config syntax, for files that a command would write before git reads them.

/** Each setting in order, with its key in lower case. */
export function parseGitConfig(text: string): [key: string, value: string][] {
  const settings: [string, string][] = [];
  let section = '';
  for (const line of text.replace(/\\\r?\n/g, '').split('\n')) {
    const [header = '', name, subsection] = /^\s*\[([\w.-]+)(?:\s+"(.*?)")?\]/.exec(line) ?? [];
    if (name) section = subsection === undefined ? name : `${name}.${subsection}`;
    const [, key, raw = 'true'] =
      /^\s*([a-zA-Z][\w-]*)\s*(?:=((?:"(?:\\.|[^"\\])*"|\\.|[^#;"\\])*))?/.exec(line.slice(header.length)) ?? [];
    if (key) settings.push([`${section}.${key}`.toLowerCase(), raw.trim().replace(/\\(.)|"/g, '$1')]);
  }
  return settings;
}

export const isFalse = (value: string | undefined): boolean => /^(?:false|no|off|0|)$/i.test(value ?? 'unset');
export const isIncludeKey = (key: string): boolean => /^include(?:if\..*)?\.path$/s.test(key);
