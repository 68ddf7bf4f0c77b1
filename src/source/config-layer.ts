// Brings one config file into today's spelling, ready to be merged.
import * as z from 'zod';
import { someOf } from '../system/text.ts';
import { isList, isTable, setValueAt, valueAt, type Table } from '../system/values.ts';
import { ruleCatalog } from './catalog.ts';
import { configSchema } from './config-schema.ts';
import { flagOf, modeOf } from './fields.ts';
import type { Compatibility } from './policy-schemas/others.ts';
import { shippedData } from './shipped.ts';
import { expandToolModes } from './tool-schema.ts';
import { conform, nearest, pathText, type Diagnostics } from './validate.ts';
import { foldKey } from './scalars.ts';
import type { Path, YamlFile } from './yaml-file.ts';

const compatibility = (): Compatibility => shippedData('policy/compatibility.yaml') as Compatibility;

/** Copies tables, so that changing one that a YAML alias shares leaves its other uses alone. */
function copyTables(table: Table): Table {
  return Object.fromEntries(
    Object.entries(table).map(([key, value]) => [key, isTable(value) ? copyTables(value) : value]),
  );
}

/** Takes the value at `path` out of `table`, whatever the spelling of its keys. */
function take(table: Table, [step = '', ...rest]: string[]): unknown {
  const key = Object.keys(table).find((name) => foldKey(name) === foldKey(step));
  if (key === undefined) return undefined;
  const value = table[key];
  if (rest.length === 0) {
    Reflect.deleteProperty(table, key);
    return value;
  }
  if (!isTable(value)) return undefined;
  const taken = take(value, rest);
  const isEmptied = taken !== undefined && Object.keys(value).length === 0;
  if (isEmptied) Reflect.deleteProperty(table, key);
  return taken;
}

function ruleSectionOf(written: unknown): Table {
  if (isTable(written)) return written;
  return flagOf(written) ? { enabled: true } : { mode: written };
}

/** `a.b` is at or below both `a` and `a.b`, but not `a.bc`. */
const isAtOrBelow = (key: string, ancestor: string): boolean => `${key}.`.startsWith(`${ancestor}.`);

/**
 * `rule: warn` is short for `rule: {mode: warn}`. A mode also says whether the rule is enabled, and a filled list that
 * it is. So does a key among `renamed`, since coding-ethos has no switch for those rules.
 */
function expandModes(data: Table, renamed: string[]): void {
  for (const [id, { tier, options = {} }] of Object.entries(ruleCatalog())) {
    const path = id.split('.');
    const written = valueAt(data, path);
    if (written === undefined || isList(written)) continue;
    const section = ruleSectionOf(written);
    const { mode, ...rest } = section;
    const isFilled = (name: string): boolean => isList(section[name]) && section[name].length > 0;
    const isSet = Object.keys(options).some(isFilled) || renamed.some((key) => isAtOrBelow(key, id));
    const isWanted = modeOf(mode) !== undefined || (tier !== 'standard' && isSet);
    if (modeOf(mode) === 'off') setValueAt(data, path, { ...rest, enabled: false });
    else setValueAt(data, path, isWanted ? { enabled: true, ...section } : section);
  }
}

/** `defaults` supplies the value of a setting that this file leaves empty. */
export function conformLayer(file: YamlFile, defaults: Table, { warnings }: Diagnostics): YamlFile {
  const { renamed, without_effect, not_enforced } = compatibility();
  const data = copyTables(file.data);
  const oldPaths = new Map<string, string[]>();
  for (const [from, to] of Object.entries(renamed)) {
    const value = take(data, from.split('.'));
    if (value === undefined) continue;
    const current = valueAt(data, to.split('.'));
    setValueAt(data, to.split('.'), isTable(value) && isTable(current) ? { ...value, ...current } : (current ?? value));
    oldPaths.set(to, from.split('.'));
  }
  for (const key of without_effect) take(data, key.split('.'));

  // A renamed setting is found under the name that the file gives it.
  const locate: YamlFile['locate'] = (path, part) => {
    const [to, from] = [...oldPaths].find(([name]) => isAtOrBelow(path.join('.'), name)) ?? [];
    return file.locate(to && from ? [...from, ...path.slice(to.split('.').length)] : path, part);
  };
  const unenforced = not_enforced.filter((key) => {
    const value = take(data, key.split('.'));
    return value !== undefined && value !== null && flagOf(isTable(value) ? value.enabled : value) !== false;
  });
  const unknownKey = (path: Path, known: string[], value: unknown): void => {
    const near = nearest(String(path.at(-1)), known);
    const isUnknownPolicyOn = !near && flagOf(valueAt(value, ['enabled']));
    if (isUnknownPolicyOn) unenforced.push(pathText(path));
    else {
      const fix = near
        ? `Did you mean "${pathText([...path.slice(0, -1), near])}"?`
        : 'Run "ethos config" to see every setting.';
      warnings.push({ ...locate(path, 'key'), message: `unknown key ${pathText(path)} is ignored`, fix });
    }
  };
  // An empty value replaces what is below it: a list or an open map by nothing, a setting by its shipped default.
  const emptyValue = (path: Path, schema: z.core.$ZodType): unknown => {
    const shipped = valueAt(defaults, path);
    if (isList(shipped)) return [];
    if (schema instanceof z.ZodObject) return undefined;
    return isTable(shipped) ? null : shipped;
  };
  const conformed = conform(configSchema(), data, { unknownKey, emptyValue }) as Table;
  expandModes(conformed, [...oldPaths.keys()]);
  expandToolModes(conformed);
  if (unenforced[0]) {
    warnings.push({
      ...file.locate(unenforced[0].split('.'), 'key'),
      message: `not enforced: ${someOf(unenforced, 40)}`,
      fix: 'This release of ethos has no such policy. The settings do no harm and can stay.',
    });
  }
  return { name: file.name, data: conformed, locate };
}
