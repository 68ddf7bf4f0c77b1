import fs from 'node:fs';
import path from 'node:path';
import { stringify } from 'yaml';
import { EMPTY_NODE, ETHOS, measure, newRepository, run, type Job, type Result } from './measure.ts';

/** At 30 principles this has about 4,000 lines, the size of a long real ethos. */
function ethosOf(count: number): string {
  const prose = (lines: number): string =>
    'A line of prose with `code` in it, as long as most such lines are.\n'.repeat(lines);
  const principles = Array.from({ length: count }, (_, index) => ({
    id: `principle-${index}`,
    order: index,
    title: `Principle ${index}`,
    directive: `Follow principle ${index} in all of your work.`,
    tags: ['testing', 'workflow'],
    related: [`principle-${(index + 1) % count}`],
    quick_ref: ['One reminder.', 'Another reminder.', 'A third.'],
    sections: [1, 2, 3, 4, 5, 6].map((part) => ({
      id: `part-${part}`,
      kind: 'rule',
      title: `Part ${part}`,
      body: prose(16),
    })),
  }));
  return stringify({ version: 2, principles }, { blockQuote: 'literal' });
}

/** Every turn writes every file anew. */
function firstGenerate(name: string, ethos: string): Job {
  const cwd = newRepository(name, { 'coding_ethos.yml': ethos, 'app.py': '', 'main.go': '' });
  return { argv: [...ETHOS, 'generate'], cwd, prepare: () => run({ argv: ['git', 'clean', '-qfdx'], cwd }) };
}

export function generate(): Result[] {
  const own = process.env.BENCH_ETHOS;
  const { node, given, usual, tenfold } = measure(
    {
      node: EMPTY_NODE,
      given: firstGenerate('given', own ? fs.readFileSync(path.resolve(own), 'utf8') : ethosOf(30)),
      usual: firstGenerate('usual', ethosOf(30)),
      tenfold: firstGenerate('tenfold', ethosOf(300)),
    },
    15,
  );
  return [
    { what: 'generate, 4,000-line ethos / empty Node', value: given.ms / node.ms, limit: 12, unit: 'x' },
    { what: 'generate, ten times the principles: time', value: tenfold.ms / usual.ms, limit: 10, unit: 'x' },
    {
      what: 'generate, ten times the principles: memory',
      value: tenfold.megabytes / usual.megabytes,
      limit: 10,
      unit: 'x',
    },
  ];
}
