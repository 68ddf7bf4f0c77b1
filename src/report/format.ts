import type { HookSettings } from '../model/bundle.ts';
import { UsageError } from '../model/errors.ts';
import type { Report } from '../model/finding.ts';
import type { ReportContext } from './human.ts';

type Formatter = (report: Report, context: ReportContext) => string;

const FORMATTERS = {
  human: async () => (await import('./human.ts')).formatHuman,
  toon: async () => (await import('./toon.ts')).formatToon,
  json: async () => (await import('./json.ts')).formatJson,
} satisfies Record<string, () => Promise<Formatter>>;

export type Format = keyof typeof FORMATTERS;
export const FORMATS = ['auto', ...Object.keys(FORMATTERS)];

export function isAgent(hooks: HookSettings, env: NodeJS.ProcessEnv): boolean {
  return hooks.agent_env_markers.some((name) => env[name]);
}

export function chooseFormat(flag: string | undefined, hooks: HookSettings, env: NodeJS.ProcessEnv): Format {
  const asked = flag ?? (env.ETHOS_FORMAT || hooks.output_format);
  if (!FORMATS.includes(asked))
    throw new UsageError({ message: `unknown format "${asked}"`, fix: `Use one of ${FORMATS.join(', ')}.` });
  return asked === 'auto' ? (isAgent(hooks, env) ? 'toon' : 'human') : (asked as Format);
}

export async function formatReport(report: Report, format: Format, context: ReportContext): Promise<string> {
  const formatter: Formatter = await FORMATTERS[format]();
  return formatter(report, context);
}
