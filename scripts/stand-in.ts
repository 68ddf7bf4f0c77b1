// Writes a stand-in for a module: the same exports, whose functions load the real module when one of them is first called.
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const quoted = JSON.stringify;

const isPlain = (value: object): boolean => [Object.prototype, null].includes(Object.getPrototypeOf(value) as null);

function standInOf(value: unknown, trail: string[], file: string): string {
  const isClass = typeof value === 'function' && String(value).startsWith('class');
  if (typeof value === 'function' && !isClass) return `forward(${trail.map((key) => quoted(key)).join()})`;
  if (['string', 'number', 'boolean'].includes(typeof value)) return quoted(value);
  if (typeof value !== 'object' || value === null || !isPlain(value))
    throw new Error(`${file} cannot be loaded late: ${trail.join('.')} is neither a function nor plain data.`);
  const members = Object.entries(value).map(
    ([key, each]) => `${quoted(key)}: ${standInOf(each, [...trail, key], file)}`,
  );
  // Without a prototype V8 makes a hash table at once, instead of a new hidden class for each member.
  return `{__proto__: null, ${members.join()}}`;
}

/** `id` is what `require` knows the real module as. */
export async function standInFor(file: string, id: string): Promise<string> {
  const real = (await import(pathToFileURL(path.resolve(file)).href)) as Record<string, unknown>;
  return [
    'let real;',
    `const forward = (...trail) => (...args) => trail.reduce((at, key) => at[key], real ??= require(${quoted(id)}))(...args);`,
    ...Object.entries(real).map(
      ([name, value]) => `export const ${name} = /* @__PURE__ */ (() => (${standInOf(value, [name], file)}))();`,
    ),
  ].join('\n');
}
