// Finds diagnostics in the output of any command.
import path from 'node:path';
import type { Finding } from '../model/finding.ts';
import { toolCatalog } from '../source/tool-catalog.ts';
import { findingsFrom, type ToolPolicy } from './findings.ts';
import { parseOutput, splitOutput } from './parse.ts';
import { PARSERS } from './parsers/index.ts';

/** These take a bare file name, or any `file:line:` as `grep -n` prints it, for a diagnostic. */
const ONLY_WHEN_NAMED = ['text', 'gofmt', 'prettier', 'go-vet', 'ruff-format'];

const LAUNCHERS = /^(?:npx|npm|pnpm|pnpx|yarn|bunx?|uvx?|poetry|pdm|hatch|pipx|pipenv|python[\d.]*|node|go|env|time)$/;

export interface CommandRun {
  /** The repository's root. */
  root: string;
  /** Where the command ran. By default, the root. */
  cwd?: string;
  argv?: readonly string[];
}

/** The tool that `argv` starts, directly or through `npx`, `uv run`, `python -m` and the like. */
function toolOf(argv: readonly string[]): string | undefined {
  const words = argv.map((word) => path.basename(word).replace(/(?<=.)@.*|\.(?:exe|cmd|[cm]?js)$/, ''));
  const starts = LAUNCHERS.test(words[0] ?? '') ? [...words.keys()] : [0];
  const commands = Object.entries(toolCatalog()).map(([name, { run, fix }]) => {
    const [program, second = '-'] = run ?? fix ?? [];
    return { name, program, subcommand: second.startsWith('-') ? undefined : second };
  });
  for (const start of starts) {
    const named = commands.filter(({ program }) => program === words[start]);
    const exact = named.find(({ subcommand }) => subcommand === words[start + 1]);
    const found = exact ?? (words[start] === 'go' ? undefined : named[0]);
    if (found) return found.name;
  }
  return undefined;
}

/** With their evidence. Where `argv` names no tool, as with `make lint`, the output may be that of several. */
export function recognizeDiagnostics(
  printed: string,
  { root, cwd = root, argv = [] }: CommandRun,
  policy: ToolPolicy,
): Finding[] {
  const output = splitOutput(printed);
  const named = toolOf(argv);
  const tools = named ? [named] : Object.keys(PARSERS).filter((name) => !ONLY_WHEN_NAMED.includes(name));
  const taken = new Set<string>();
  // Two parsers that read one line agree on how its message starts, though not on where it ends.
  const keyOf = ({ file, line, message }: Finding): string => `${file}:${line}:${message.slice(0, 12)}`;
  return tools.flatMap((tool) => {
    const diagnostics = parseOutput(tool, output) ?? [];
    const findings = findingsFrom(diagnostics, { tool, cwd, roots: [root], otherLevels: 'warning' }, policy);
    const fresh = findings.filter((finding) => !taken.has(keyOf(finding)));
    for (const finding of fresh) taken.add(keyOf(finding));
    return fresh;
  });
}
