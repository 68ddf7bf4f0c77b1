// SARIF 2.1.0, as one run of one tool.
import path from 'node:path';
import type { Finding, Report } from '../model/finding.ts';
import { build } from '../system/package.ts';
import { groupBy } from '../system/values.ts';
import { fullText, labelOf, remarksOf, type ReportContext } from './context.ts';
import { withoutEmpty } from './data.ts';

const LINK_LABEL = /\\*\[[^[\]\n]*\](?=\()/g;
const ARGUMENT_PLACEHOLDER = /\{\d+\}/;

/** A viewer reads `[text](target)` as a link, and `{0}` as a place for an argument. */
function sarifMessage(text: string): { text: string } {
  const unlinked = text.replace(LINK_LABEL, (label) => label.replace(/[\\[\]]/g, '\\$&'));
  return { text: ARGUMENT_PLACEHOLDER.test(unlinked) ? unlinked.replace(/[{}]/g, '$&$&') : unlinked };
}

function locationsOf({ file, line, column }: Partial<Finding>): object[] {
  // Half of a surrogate pair cannot be encoded, and the trip through bytes replaces it.
  const steps = Buffer.from(file || '.')
    .toString()
    .split('/');
  const uri = steps.map(encodeURIComponent).join('/');
  const artifactLocation = path.isAbsolute(uri) ? { uri: `file://${uri}` } : { uri, uriBaseId: '%SRCROOT%' };
  const region = file && line ? { startLine: line, startColumn: column || undefined } : undefined;
  return [{ physicalLocation: { artifactLocation, region } }];
}

function ruleDescriptor(id: string, { meaning, advice, principle_ids }: Partial<Finding> = {}): object {
  return {
    id,
    fullDescription: meaning ? sarifMessage(meaning) : undefined,
    help: advice?.summary ? sarifMessage([advice.summary, ...(advice.steps ?? [])].join('\n')) : undefined,
    properties: principle_ids?.length ? { tags: [...new Set(principle_ids)] } : undefined,
  };
}

export function formatSarif(report: Report, context: ReportContext): string {
  const byRule = groupBy(report.findings, labelOf);
  const indexes = new Map([...byRule.keys()].map((id, index) => [id, index]));
  const results = report.findings.map((finding) => {
    const { rule, commit, tool, code, policy_id, principle_ids, confidence } = finding;
    return {
      ruleId: labelOf(finding),
      ruleIndex: indexes.get(labelOf(finding)),
      level: finding.severity,
      message: sarifMessage(fullText(finding, context)),
      // GitHub refuses a whole log for one result without a location.
      locations: locationsOf(finding),
      properties: withoutEmpty({ rule, commit, tool, code, policy_id, principle_ids, confidence }),
    };
  });
  const toolExecutionNotifications = remarksOf(report).map(({ level, rule, file, message }) => ({
    level,
    descriptor: { id: rule },
    message: sarifMessage(message),
    locations: file ? locationsOf({ file }) : undefined,
  }));
  const rules = [...byRule].map(([id, findings]) => ruleDescriptor(id, findings[0]));
  const run = {
    tool: { driver: { name: 'ethos', version: build.version, rules } },
    invocations: [{ executionSuccessful: report.status !== 'incomplete', toolExecutionNotifications }],
    columnKind: 'utf16CodeUnits',
    results,
  };
  const $schema = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
  return `${JSON.stringify({ $schema, version: '2.1.0', runs: [run] }, null, 2)}\n`;
}
