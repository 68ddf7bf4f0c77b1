// Writes a stand-in for a module: the same exports, whose functions load the real module when one of them is first called.
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const quoted = JSON.stringify;

const isFunction = (value: unknown): boolean => typeof value === 'function' && !String(value).startsWith('class');
const isScalar = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);
const isPlain = (value: object): boolean => [Object.prototype, null].includes(Object.getPrototypeOf(value) as null);

/** The module that all stand-ins share. Without a prototype V8 makes a hash table, and no hidden class for each member. */
export const FORWARDING = `
  const loaded = new Map();
  const real = (id) => loaded.get(id) ?? loaded.set(id, require(id)).get(id);
  export const forward = (id, name) => (...args) => real(id)[name](...args);
  export function table(id, name, keys, data) {
    const members = { __proto__: null, ...data };
    for (const key of keys.split(' ')) members[key] = (...args) => real(id)[name][key](...args);
    return members;
  }`;

function standInOf(name: string, value: unknown, file: string): string {
  if (isFunction(value)) return `/* @__PURE__ */ forward(id, ${quoted(name)})`;
  if ([value].flat().every(isScalar)) return quoted(value);
  const members = typeof value === 'object' && value !== null && isPlain(value) ? Object.entries(value) : [];
  const keys = members.flatMap(([key, member]) => (isFunction(member) && !key.includes(' ') ? key : []));
  const data = members.filter(([, member]) => isScalar(member));
  if (keys.length === 0 || keys.length + data.length < members.length)
    throw new Error(`${file} cannot be loaded late: ${name} is no function, no table of them and no constant.`);
  return `/* @__PURE__ */ table(id, ${[name, keys.join(' '), Object.fromEntries(data)].map((each) => quoted(each)).join()})`;
}

/** `id` is what `require` knows the real module as. */
export async function standInFor(file: string, id: string): Promise<string> {
  const real = (await import(pathToFileURL(path.resolve(file)).href)) as Record<string, unknown>;
  return [
    `import { forward, table } from 'forwarding'; const id = ${quoted(id)};`,
    ...Object.entries(real).map(([name, value]) => `export const ${name} = ${standInOf(name, value, file)};`),
  ].join('\n');
}
