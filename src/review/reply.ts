// Reads a model's reply, and keeps only what it could have seen.
import { Ajv } from 'ajv';
import { messageOf } from '../model/errors.ts';
import type { Finding } from '../model/finding.ts';
import { ruleOfCheck, type ReviewCheck } from '../model/review.ts';
import { clip, oneLine } from '../system/text.ts';
import { once, unique } from '../system/values.ts';
import type { Excerpt } from './material.ts';

export interface Violation {
  severity: 'CRITICAL' | 'WARNING' | 'INFO';
  file: string;
  line: number;
  message: string;
  ethos_section?: string;
}

interface Reply {
  verdict: 'PASS' | 'WARN' | 'FAIL';
  violations: Violation[];
}

/** Only keywords that the Gemini API takes in `responseJsonSchema`. */
export const REPLY_SCHEMA = {
  type: 'object',
  required: ['verdict', 'violations'],
  properties: {
    verdict: { type: 'string', enum: ['PASS', 'WARN', 'FAIL'] },
    violations: {
      type: 'array',
      items: {
        type: 'object',
        required: ['severity', 'file', 'line', 'message'],
        properties: {
          severity: { type: 'string', enum: ['CRITICAL', 'WARNING', 'INFO'] },
          file: { type: 'string' },
          line: { type: 'integer', minimum: 0 },
          message: { type: 'string' },
          ethos_section: { type: 'string' },
        },
      },
    },
    suggestions: { type: 'array', items: { type: 'string' } },
  },
};

const validator = once(() => new Ajv({ meta: false, validateSchema: false }).compile<Reply>(REPLY_SCHEMA));

/** Models often wrap their JSON in a Markdown code block. */
const FENCED_BLOCK = /^```(?:json)?[ \t\r]*\n([^]*?)\n```[ \t\r]*$/gm;

/** `fault` completes "the reply …". */
export function parseReply(text: string): { violations: Violation[] } | { fault: string } {
  const blocks = [...text.matchAll(FENCED_BLOCK)];
  const json = (blocks.length === 1 ? blocks[0]?.[1] : undefined) ?? text.trim();
  let reply: unknown;
  try {
    reply = JSON.parse(json);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { fault: `is not JSON (${clip(oneLine(messageOf(error)), 120)})` };
  }
  const isValid = validator();
  if (!isValid(reply)) {
    const [error] = isValid.errors ?? [];
    return { fault: `does not fit the schema (${error?.instancePath || 'it'} ${error?.message})` };
  }
  if (reply.verdict === 'FAIL' && reply.violations.length === 0) return { fault: 'says FAIL and lists no violation' };
  return { violations: reply.violations };
}

/** Whether the violation is on a line that was sent. Line 0 stands for the whole file. */
export const isAbout = ({ file, line }: Violation, { material, lines }: Excerpt): boolean =>
  (file === material.path || file === `./${material.path}`) && (line === 0 || lines.has(line));

export function findingsOf(
  violations: Violation[],
  { material }: Excerpt,
  check: ReviewCheck,
  principles: string[],
): Finding[] {
  return violations
    .filter(({ severity }) => severity !== 'INFO')
    .map(({ severity, line, message, ethos_section: cited = '' }) => {
      const isChanged = line === 0 ? material.state !== 'changed' : material.changed.has(line);
      const blocks = severity === 'CRITICAL' && isChanged && check.mode === 'block';
      return {
        rule: ruleOfCheck(check),
        severity: blocks ? 'error' : 'warning',
        file: material.path,
        line: line || undefined,
        message: clip(oneLine(message), 1000) || check.description,
        principle_ids: unique([...principles.filter((id) => id === cited), ...check.principle_ids]),
      };
    });
}
