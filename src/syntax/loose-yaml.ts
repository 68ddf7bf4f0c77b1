// YAML 1.2 wants the further lines of a bracketed list or a quoted string indented. PyYAML, libyaml and Go's parser do not:
//   jobs:
//     args: [
//     "a", "b"
//   ]
import type { YAMLError } from 'yaml';

/** A quoted string, a comment or a bracket. */
const FLOW_TOKEN = /(?<![^\s[{,:])(?:"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*')|(?<!\S)#.*|[[\]{}]/g;
const REST_OF_STRING = { '"': /(?:[^"\\]|\\[^])*"/y, "'": /(?:[^']|'')*'/y };

/** Just past the bracket that closes the collection in which `from` lies. */
function endOfCollection(text: string, from: number): number | undefined {
  let depth = 1;
  for (const { 0: token, index } of text.slice(from).matchAll(FLOW_TOKEN)) {
    if (token === '[' || token === '{') depth += 1;
    if (token === ']' || token === '}') depth -= 1;
    if (depth === 0) return from + index + 1;
  }
  return undefined;
}

function endOfString(text: string, from: number, quote: '"' | "'"): number | undefined {
  const rest = REST_OF_STRING[quote];
  rest.lastIndex = from;
  return rest.test(text) ? rest.lastIndex : undefined;
}

function endOfValue(text: string, { message, pos: [offset] }: YAMLError): number | undefined {
  if (message.includes('must be sufficiently indented')) return endOfCollection(text, offset);
  if (message.startsWith('Missing closing "quote')) return endOfString(text, offset, '"');
  return message.startsWith("Missing closing 'quote") ? endOfString(text, offset, "'") : undefined;
}

/** Deeper than any real file nests. */
const NEW_LINE = `\n${' '.repeat(80)}`;

/** The text, mended where only the standard objects to it. Undefined when `error` is a fault for every parser. */
export function mendedYaml(text: string, error: YAMLError): string | undefined {
  const [offset] = error.pos;
  // `"text"# comment`
  if (error.message.startsWith('Comments must be separated')) return `${text.slice(0, offset)} ${text.slice(offset)}`;
  const end = endOfValue(text, error);
  if (end === undefined) return undefined;
  // The error of a collection lies on the first line that is too far left, and that of a string at the end of the line before.
  const start = /\r|\n/.test(text.charAt(offset)) ? offset : Math.max(0, text.lastIndexOf('\n', offset));
  return text.slice(0, start) + text.slice(start, end).replaceAll('\n', NEW_LINE) + text.slice(end);
}
