// Reports for the tests and the benchmark of the formats.
import type { Finding, Report } from '../../src/model/finding.ts';
import { ruleCatalog } from '../../src/source/catalog.ts';

type Kind = (name: string, count: number) => Omit<Finding, 'severity'> & Partial<Finding>;

const diagnostic = (tool: string, code: string, extension: string, message: string) => ({
  rule: `tools.${tool}`,
  file: extension,
  tool,
  code,
  message,
});

const mapped = (id: string, meaning: string, summary: string) => ({
  policy_id: id,
  principle_ids: [id],
  confidence: 'high' as const,
  meaning,
  advice: { summary },
});

const builtIn = (rule: string, extension: string, message: string) => ({
  rule,
  file: extension,
  message,
  principle_ids: ['every-commit-works'],
  advice: { summary: ruleCatalog()[rule]?.advice ?? '' },
});

/** Six of the fifteen kinds have no advice to share, and most messages differ from finding to finding. */
const KINDS: Kind[] = [
  (name) => ({
    ...diagnostic('ruff', 'F401', 'py', `\`${name}\` imported but unused`),
    ...mapped('keep-it-simple', 'The import is never used, and misleads the reader.', 'Remove the import.'),
  }),
  () => ({
    ...diagnostic('ruff', 'E722', 'py', 'Do not use bare `except`'),
    ...mapped('errors-stay-visible', 'Every error is caught, even an interrupt.', 'Name the errors that you expect.'),
  }),
  (name, count) => ({
    ...diagnostic('ruff', 'C901', 'py', `\`load_${name}\` is too complex (${11 + (count % 9)} > 10)`),
    ...mapped('keep-it-simple', 'The function has too many paths to test.', 'Split it into named steps.'),
  }),
  (name) => ({
    ...diagnostic('golangci-lint', 'errcheck', 'go', `Error return value of \`${name}.Close\` is not checked`),
    ...mapped('errors-stay-visible', 'A failure would go unnoticed.', 'Handle the error, or return it.'),
  }),
  () => ({
    ...diagnostic('eslint', 'no-empty', 'ts', 'Empty block statement.'),
    ...mapped('errors-stay-visible', 'An empty block often hides an error.', 'Handle it, or say why it is empty.'),
  }),
  (name) => ({
    ...diagnostic('mypy', 'no-untyped-def', 'py', `Function "${name}" is missing a return type annotation`),
    ...mapped('clear-boundaries', 'Callers of this function are not checked.', 'Annotate its arguments and result.'),
  }),
  (_, count) => ({ ...diagnostic('ruff', 'E501', 'py', `Line too long (${101 + count} > 100)`), severity: 'warning' }),
  (name) => diagnostic('mypy', 'arg-type', 'py', `Argument 1 to "${name}" has incompatible type "str"; expected "int"`),
  (name) => diagnostic('tsc', 'TS2339', 'ts', `Property '${name}' does not exist on type 'Request'.`),
  (name) => diagnostic('eslint', 'prefer-const', 'ts', `'${name}' is never reassigned. Use 'const' instead.`),
  () => diagnostic('shellcheck', 'SC2086', 'sh', 'Double quote to prevent globbing and word splitting.'),
  () => ({ rule: 'no-console-log', file: 'ts', message: 'Use the logger.', principle_ids: ['structured-logs'] }),
  () => builtIn('syntax.merge_conflict', 'py', 'a conflict marker'),
  () => builtIn('syntax.file_syntax', 'yaml', 'a mapping key is repeated'),
  () => ({ ...builtIn('filesystem.pii_scrubber', 'md', 'a personal or local detail'), severity: 'warning' }),
];

const NAMES = 'account billing cache client config invoice parser payment queue session storage'.split(' ');
const FOLDERS = ['src/api', 'src/core/services', 'lib', 'tests/unit'];

export function mixedReport(size: number): Report {
  const findings = Array.from({ length: size }, (_, count): Finding[] => {
    const kind = KINDS[count % KINDS.length]?.(NAMES[count % NAMES.length] ?? '', count);
    const file = `${FOLDERS[count % FOLDERS.length]}/${NAMES[(count >> 4) % NAMES.length]}.${kind?.file}`;
    const place = { file, line: 1 + ((count * 37) % 400), column: 1 + ((count * 7) % 30) };
    return kind ? [{ severity: 'error', ...kind, ...place }] : [];
  });
  return { version: 1, status: 'fail', findings: findings.flat() };
}

/** Every field of a report, with text that means something to one medium or another. */
export const AWKWARD: Report = {
  version: 1,
  status: 'incomplete',
  findings: [
    {
      rule: 'own-rule',
      severity: 'error',
      file: 'a b/50%,x:#é.py',
      line: 3,
      column: 2,
      commit: '0123456789abcdef0123456789abcdef01234567',
      message: 'first\n::error::second \u001b[31m [link](target) {0}',
      principle_ids: ['logs'],
      advice: { summary: 'Mend\u0007 it.', steps: ['One step.'], rerun: ['make lint'] },
    },
    { rule: 'checks.tests', severity: 'warning', message: 'exited with 1', output: 'FAILED one\r\nlast words\n' },
  ],
  unchecked: [{ rule: 'tools.ruff', file: 'big.py', message: 'ruff crashed:\npanic' }],
  fixed: ['tidy.py'],
  notes: ['Stage the fixes.'],
};
