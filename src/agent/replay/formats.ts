// The providers' transcript formats together, for a file that may be any agent's.
import { ALL_PROVIDERS, type AgentName } from '../../providers/all.ts';
import type { Provider } from '../../providers/provider.ts';
import type { Transcripts, WrittenCall } from '../../providers/transcripts.ts';
import type { Table } from '../../system/values.ts';

export interface Format extends Transcripts {
  provider: Provider<AgentName>;
}

export async function loadFormats(): Promise<Format[]> {
  const formats: Format[] = [];
  for (const provider of ALL_PROVIDERS) {
    if (provider.loadTranscripts) formats.push({ ...(await provider.loadTranscripts()), provider });
  }
  return formats;
}

export function callsIn(formats: Format[], line: Table, fileId: string): (WrittenCall & { provider: Provider })[] {
  return formats.flatMap((format) =>
    format.callsIn(line, fileId).map((call) => ({ ...call, provider: format.provider })),
  );
}

export function directoryIn(formats: Format[], line: Table): string | undefined {
  return formats.map((format) => format.directoryIn?.(line)).find((folder) => folder !== undefined);
}

export function directoryOfFile(formats: Format[], file: string): string | undefined {
  return formats.map((format) => format.directoryOfFile?.(file)).find((folder) => folder !== undefined);
}
