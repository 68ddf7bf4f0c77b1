import type { HookSettings } from '../model/bundle.ts';
import { UsageError } from '../model/errors.ts';
import type { Report } from '../model/finding.ts';
import type { ReportContext } from './context.ts';
import { redacted } from './data.ts';

type Formatter = (report: Report, context: ReportContext) => string;

const FORMATTERS = {
  human: async () => (await import('./human.ts')).formatHuman,
  toon: async () => (await import('./toon.ts')).formatToon,
  json: async () => (await import('./json.ts')).formatJson,
  sarif: async () => (await import('./sarif.ts')).formatSarif,
  github: async () => (await import('./github.ts')).formatGithub,
  gitlab: async () => (await import('./gitlab.ts')).formatGitlab,
  line: async () => (await import('./line.ts')).formatLine,
} satisfies Record<string, () => Promise<Formatter>>;

export type Format = keyof typeof FORMATTERS;
export const FORMATS = ['auto', ...Object.keys(FORMATTERS)];
/** For answers that are no report of findings. */
export const DATA_FORMATS = ['auto', 'human', 'toon', 'json'];

function isAgent(hooks: HookSettings, env: NodeJS.ProcessEnv): boolean {
  return hooks.agent_env_markers.some((name) => env[name]);
}

export function chooseFormat(flag: string | undefined, hooks: HookSettings, env: NodeJS.ProcessEnv): Format {
  const asked = flag ?? (env.ETHOS_FORMAT || hooks.output_format);
  if (!FORMATS.includes(asked))
    throw new UsageError({ message: `unknown format "${asked}"`, fix: `Use one of ${FORMATS.join(', ')}.` });
  if (asked !== 'auto') return asked as Format;
  return isAgent(hooks, env) ? 'toon' : 'human';
}

/** For an answer that is no report: with `ETHOS_FORMAT=sarif`, `ethos explain` still prints for people. */
export function chooseDataFormat(flag: string | undefined, hooks: HookSettings, env: NodeJS.ProcessEnv): Format {
  const format = chooseFormat(flag, hooks, env);
  return DATA_FORMATS.includes(format) ? format : 'human';
}

export async function formatReport(report: Report, format: Format, context: ReportContext): Promise<string> {
  const formatter: Formatter = await FORMATTERS[format]();
  // Some tools give line 0 for a whole file.
  const findings = report.findings.map((each) => ({
    ...each,
    line: each.line || undefined,
    column: each.column || undefined,
  }));
  return formatter(redacted({ ...report, findings }), { ...context, principles: redacted(context.principles) });
}
