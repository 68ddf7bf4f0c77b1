// Helpers for plain data that came from JSON or YAML.
export type Table = Record<string, unknown>;

export function isTable(value: unknown): value is Table {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

/** Undefined for text that is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return undefined;
  }
}

export function valueAt(root: unknown, path: readonly PropertyKey[]): unknown {
  let value = root;
  for (const key of path) {
    if (!(isTable(value) || isList(value)) || !Object.hasOwn(value, key)) return undefined;
    value = (value as Table)[key as string];
  }
  return value;
}

export function setValueAt(root: Table, path: readonly string[], value: unknown): void {
  let table = root;
  for (const key of path.slice(0, -1)) {
    const next = table[key];
    const inner = isTable(next) ? next : {};
    table[key] = inner;
    table = inner;
  }
  table[path.at(-1) ?? ''] = value;
}

export function stringsIn(value: unknown): string[] {
  return isList(value) ? value.filter((item) => typeof item === 'string') : [];
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

/** Of items with the same key, the last takes the place of the first. */
export function uniqueBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Orders by code unit, which is the same on every machine; `localeCompare` is not. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

type Placed = { file?: string; line?: number };

export const byFileAndLine = (a: Placed, b: Placed): number =>
  compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0);

export function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => {
    result ??= { value: compute() };
    return result.value;
  };
}

export const isListOfStrings = (value: unknown): value is string[] =>
  isList(value) && value.every((item) => typeof item === 'string');
