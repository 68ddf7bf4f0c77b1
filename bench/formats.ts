// What a report costs an agent to read, in tokens of OpenAI's o200k_base.
import { createRequire } from 'node:module';
import { formatJson } from '../src/report/json.ts';
import { formatToon } from '../src/report/toon.ts';
import { installNpm } from '../tests/real/install.ts';
import { npmFile } from '../tests/real/tools.ts';
import { mixedReport } from '../tests/support/findings.ts';
import type { Result } from './measure.ts';

export function formats(): Result[] {
  installNpm('formats');
  const load = createRequire(npmFile('formats', 'index.js'));
  const { countTokens } = load('gpt-tokenizer/encoding/o200k_base') as { countTokens: (text: string) => number };
  const report = mixedReport(200);
  const toon = countTokens(formatToon(report, { principles: {} }));
  const json = formatJson(report);
  return [
    { what: 'tokens of TOON against JSON, 200 findings', value: toon / countTokens(json), limit: 0.4, unit: 'x' },
    {
      what: 'the same against JSON without white space',
      value: toon / countTokens(JSON.stringify(JSON.parse(json))),
      unit: 'x',
    },
  ];
}
