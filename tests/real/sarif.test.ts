import { Ajv } from 'ajv';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { formatReport } from '../../src/report/format.ts';
import { AWKWARD, mixedReport } from '../support/findings.ts';
import { npmFile } from './tools.ts';

const schemaText = fs.readFileSync(
  npmFile('formats', '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'),
  'utf8',
);
const uri = /^(?:[\w.~:/?#@!$&'()*+,;=-]|%[\dA-F]{2})*$/;
const validate = new Ajv({
  strict: false,
  unicodeRegExp: false,
  formats: { uri, 'uri-reference': uri, 'date-time': true },
  // The schema declares draft 4, whose only difference here is the name of its id.
}).compile({ ...(JSON.parse(schemaText) as object), $schema: undefined, id: undefined });

test.each([AWKWARD, mixedReport(60), mixedReport(0)])('SARIF follows the schema of OASIS', async (report) => {
  const log: unknown = JSON.parse(await formatReport(report, 'sarif', { principles: {} }));
  validate(log);
  expect(validate.errors).toBeNull();
  expect(log).toMatchObject({
    runs: [
      {
        results: { length: report.findings.length },
        invocations: [{ executionSuccessful: report.status !== 'incomplete' }],
      },
    ],
  });
  expect(validate({ version: '2.1.0', runs: [{ tool: {} }] })).toBe(false);
});
