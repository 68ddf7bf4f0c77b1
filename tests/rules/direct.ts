// Calls a rule as the gate would, with the defaults of its catalog entry.
import { RULES } from '../../src/rules/registry.ts';
import type { Rule, SourceFile } from '../../src/rules/rule.ts';
import { ruleCatalog } from '../../src/source/catalog.ts';
import { decodeLoosely } from '../../src/system/text.ts';

export function direct(id: string, settings: object = {}) {
  const rule = RULES.find((each) => each.id === id) as Rule<unknown>;
  const options = { ...ruleCatalog()[id]?.options, ...settings };
  const applies = (path: string) => rule.applies?.(path, options) ?? true;
  const hits = async (path: string, content: string | Buffer, more: Partial<SourceFile> = {}) => {
    const bytes = Buffer.from(content);
    const file = {
      path,
      size: bytes.length,
      text: decodeLoosely(bytes)?.text,
      executable: false,
      isNew: true,
      ...more,
    };
    return (applies(path) && (await rule.file?.(file, options))) || [];
  };
  return {
    hits,
    messages: async (...args: Parameters<typeof hits>) => (await hits(...args)).map(({ message }) => message),
    fix(path: string, content: string | Buffer) {
      const text = Buffer.from(content).toString('latin1');
      return Buffer.from((applies(path) ? rule.fix?.(text, path, options) : undefined) ?? text, 'latin1');
    },
    ofMessage: (text: string) => (rule.message?.(text, options) ?? []).map(({ message }) => message),
  };
}
