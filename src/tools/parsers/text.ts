// `file:line:column: level: message [code]`, as compilers and many linters print it. The column and the rest may be missing.
import { annotations } from './annotations.ts';
import { matching, type Diagnostic, type Parser } from './parser.ts';

// A file has a dot or a slash, or is one word. That keeps times of day and sentences out.
const FILE = String.raw`(?:[A-Za-z]:)?(?:[^\s:][^:\n]*[./][^\s:.]*[A-Za-z][^\s:.]*|[A-Za-z_.][\w-]*[A-Za-z])`;
const LEVEL = String.raw`\[?(?:fatal )?(?<level>[Ee]rror|[Ww]arning|[Nn]ote|[Ii]nfo|ERROR|WARNING)(?:\[(?<code>[^\]\s]+)\])?(?:\]:?|:) `;

const lines = matching(
  String.raw`^(?<file>${FILE}):(?<line>\d+)(?::(?<column>\d+):?|:)(?: -)? *(?:${LEVEL})?(?<message>[^\s\d:].*|(?<= )\d.*)`,
);

function withCode(diagnostic: Diagnostic): Diagnostic {
  const { groups } =
    /^(?<code>[A-Z]+\d+):? (?<message>.+)/.exec(diagnostic.message) ??
    /^(?<message>.*\S) +\[(?<code>[\w@/.=,-]+)\]$/.exec(diagnostic.message) ??
    /^(?<message>.*\S) +\((?<code>[A-Za-z@][\w@/.-]+)\)$/.exec(diagnostic.message) ??
    {};
  return diagnostic.code ? diagnostic : { ...diagnostic, ...groups };
}

export const text: Parser = { text: (output) => [...lines(output).map(withCode), ...annotations(output)] };
