// The machine formats, for answers that are not a report of the gate.
/** `data` as plain values, without its empty fields. `findings` is always kept. */
export function withoutEmpty<T>(data: T): T {
  const isEmpty = (value: unknown): boolean => value === '' || (Array.isArray(value) && value.length === 0);
  return JSON.parse(
    JSON.stringify(data, (key, value: unknown) => (key !== 'findings' && isEmpty(value) ? undefined : value)),
  ) as T;
}

export async function formatData(data: object, format: string): Promise<string> {
  const plain = withoutEmpty(data);
  return `${format === 'toon' ? (await import('@toon-format/toon')).encode(plain) : JSON.stringify(plain, null, 2)}\n`;
}
