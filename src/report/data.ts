// The machine formats, for answers that are not a report of the gate.
import { redact } from '../system/secrets.ts';

/** `data` with the secrets in each of its texts hidden. */
export function redacted<T>(data: T): T {
  // Most texts of a report are repeats.
  const known = new Map<string, string>();
  const hide = (text: string): string => {
    const hidden = known.get(text) ?? redact(text);
    known.set(text, hidden);
    return hidden;
  };
  return JSON.parse(
    JSON.stringify(data, (_key, value: unknown) => (typeof value === 'string' ? hide(value) : value)),
  ) as T;
}

/** `data` as plain values, without its empty fields. `findings` and `message` are always kept. */
export function withoutEmpty<T>(data: T): T {
  const isEmpty = (value: unknown): boolean => value === '' || (Array.isArray(value) && value.length === 0);
  return JSON.parse(
    JSON.stringify(data, (key, value: unknown) =>
      key !== 'findings' && key !== 'message' && isEmpty(value) ? undefined : value,
    ),
  ) as T;
}

export async function formatData(data: object, format: string): Promise<string> {
  const plain = withoutEmpty(redacted(data));
  if (format !== 'toon') return `${JSON.stringify(plain, null, 2)}\n`;
  const { encode } = await import('@toon-format/toon');
  return `${encode(plain)}\n`;
}
