// Writes imported principles as the text of a coding_ethos.yml.
import { isDeepStrictEqual } from 'node:util';
import { stringify } from 'yaml';
import { printable } from '../../system/text.ts';
import type { Table } from '../../system/values.ts';
import type { PrincipleSource } from '../ethos-schema.ts';
import { completePrinciple } from '../principles.ts';
import { parseYaml } from '../yaml-file.ts';
import type { Draft } from './draft.ts';

/** Leaves out each key whose default gives the same principle, so that the defaults follow later edits. */
function withoutDefaults(principle: PrincipleSource): Table {
  const meaning = completePrinciple(principle);
  let short = principle;
  const attempt = (change: Partial<PrincipleSource>): void => {
    if (isDeepStrictEqual(completePrinciple({ ...short, ...change }), meaning)) short = { ...short, ...change };
  };
  const [first, ...others] = short.sections ?? [];
  if (first && others.length === 0) attempt({ sections: undefined, body: first.body });
  for (const key of ['quick_ref', 'summary', 'tags', 'related', 'enforced_by', 'paths']) attempt({ [key]: undefined });
  const { id, order, title, directive, summary, quick_ref, tags, related, enforced_by, paths, body, sections } = short;
  const head = { id, order, title, directive, summary, quick_ref, tags, related, enforced_by, paths };
  return { ...head, body, sections, rules: short.rules };
}

export function primaryYaml({ title, overview, remarks }: Draft, principles: PrincipleSource[]): string {
  const metadata = { title, overview: overview || undefined };
  const data: unknown = JSON.parse(
    JSON.stringify({ version: 2, metadata, principles: principles.map(withoutDefaults) }),
  );
  const comments = ['After an edit, run `ethos generate`.', ...remarks.flatMap((remark) => remark.split('\n'))]
    .map((line) => `# ${printable(line)}`.trimEnd() + '\n')
    .join('');
  const options = { compat: 'yaml-1.1', lineWidth: 0, blockQuote: 'literal', aliasDuplicateObjects: false } as const;
  const readable = comments + stringify(data, options);
  // Block and plain scalars cannot hold every text. Double quotes can.
  if (isDeepStrictEqual(parseYaml('', Buffer.from(readable), [])?.data, data)) return readable;
  return (
    comments +
    stringify(data, {
      ...options,
      defaultStringType: 'QUOTE_DOUBLE',
      defaultKeyType: 'PLAIN',
      doubleQuotedAsJSON: true,
    })
  );
}
