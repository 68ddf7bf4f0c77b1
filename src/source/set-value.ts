// Changes one setting in the text of a YAML file, and nothing around it.
import { isMap, isNode, parseDocument } from 'yaml';
import { lineEndOf } from '../system/text.ts';

/** `value` is YAML on one line. Undefined when the file's layout leaves no safe place for it. */
export function setYamlValue(text: string, path: readonly string[], value: string): string | undefined {
  const document = parseDocument(text);
  const eol = lineEndOf(text);
  const present = document.getIn(path, true);
  if (isNode(present) && present.range) {
    const start = text.slice(0, present.range[0]).trimEnd().length;
    return `${text.slice(0, start)} ${value}${text.slice(Math.max(start, text.slice(0, present.range[1]).trimEnd().length))}`;
  }
  const [section = '', key] = path;
  const holder = document.get(section, true);
  if (holder === undefined && !(isMap(document.contents) && document.contents.flow)) {
    return `${text.replace(/[^\n]$/, `$&${eol}`)}${section}:${key ? `${eol}  ${key}:` : ''} ${value}${eol}`;
  }
  if (!isMap(holder) || holder.flow || !holder.range) return undefined;
  const [start] = holder.range;
  return `${text.slice(0, start)}${key}: ${value}${eol}${text.slice(text.lastIndexOf('\n', start) + 1)}`;
}
