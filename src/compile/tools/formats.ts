// Writes data in the formats that linters read, so that no value can be taken for syntax.
import { stringify, type ScalarTag } from 'yaml';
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

/** Text that YAML 1.2 allows without quotes, and that the tools' YAML 1.1 parsers may misread or refuse. */
const MISREAD_TEXT = [
  /^(?:[yYnN]|yes|Yes|YES|no|No|NO|on|On|ON|off|Off|OFF)$/,
  // Numbers: 1_000, 1:20 and 0b101.
  /^[-+]?(?:\d[\d_]*(?::[\d_]+)*(?:\.[\d_]*)?|0b[01_]+|0x[\da-fA-F_]+)$/,
  // Dates, with or without a time.
  /^\d{4}-\d\d?-\d\d?(?:$|[Tt ]+\d\d?:\d\d:\d\d)/,
  // Marks that have a meaning at the start of a value, and tabs.
  /^[-?:=]|^<<$|\t/,
];

/** The writer quotes whatever one of these would claim. */
const MISREAD_TAGS = MISREAD_TEXT.map((test): ScalarTag => ({ tag: '!misread', default: true, test, resolve: String }));

export function yamlText(data: Table): string {
  return stringify(data, { compat: MISREAD_TAGS, aliasDuplicateObjects: false, lineWidth: 0, singleQuote: false });
}
