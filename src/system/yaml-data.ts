import type { Document } from 'yaml';

/** The parser's own limit of 100 is one that real files pass. */
const MAX_ALIASES = 10_000;

/** The plain data of a parsed YAML document. Undefined when the document has a fault. */
export function documentData(document: Document): unknown {
  if (document.errors.length > 0) return undefined;
  try {
    const data: unknown = document.toJS({ maxAliasCount: MAX_ALIASES });
    // Throws for a mapping that holds itself, as `&a { b: *a }` does.
    JSON.stringify(data);
    return data;
  } catch {
    // Only the text can be at fault here: an alias with no anchor, aliases that multiply, or `<<` with no mapping.
    return undefined;
  }
}
