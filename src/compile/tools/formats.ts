// Writes data in the formats that linters read, so that no value can be taken for syntax.
import { dump } from 'js-yaml';
import { isList, isTable, type Table } from '../../system/values.ts';

function isEmpty(value: unknown): boolean {
  if (isTable(value)) return Object.keys(value).length === 0;
  return value === undefined || value === '' || (isList(value) && value.length === 0);
}

/** A key that is left out keeps the tool's own default. */
export function withoutEmpty<T>(table: Record<string, T>): Record<string, T> {
  return Object.fromEntries(Object.entries(table).filter(([, value]) => !isEmpty(value)));
}

export type IniSection = Record<string, string | number | boolean>;

function iniValue(value: IniSection[string]): string {
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  // An indented line continues the value, whatever it holds.
  return String(value).replace(/\s*[\r\n]\s*/g, '\n    ');
}

/** For Python's configparser. */
export function iniText(sections: Record<string, IniSection>): string {
  return Object.entries(withoutEmpty(sections))
    .map(([name, section]) => {
      const lines = Object.entries(withoutEmpty(section)).map(([key, value]) => `${key} = ${iniValue(value)}\n`);
      return `[${name}]\n${lines.join('')}`;
    })
    .join('\n');
}

/** Quotes `on`, `no` and the like, which the tools' YAML 1.1 parsers would not read as text. */
export function yamlText(data: Table): string {
  return dump(data, { noRefs: true, lineWidth: -1, quotingType: '"', skipInvalid: true });
}
