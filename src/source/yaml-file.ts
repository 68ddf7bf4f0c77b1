// Reads one YAML source as YAML 1.1.
import type { Problem } from '../model/errors.ts';
import { decode } from '../system/text.ts';
import type { Table } from '../system/values.ts';
import { parseYamlText } from './yaml-document.ts';

const MAX_BYTES = 4 * 1024 * 1024;

export type Path = readonly PropertyKey[];
export type Place = Pick<Problem, 'file' | 'line' | 'column'>;

export interface YamlFile {
  /** The name that messages use. */
  name: string;
  data: Table;
  warnings?: Problem[];
  /** The place of the value at `path`, or of the nearest ancestor that exists. */
  locate(path: Path, part?: 'key'): Place;
}

export function parseYaml(name: string, bytes: Buffer, problems: Problem[]): YamlFile | undefined {
  const refuse = (problem: Problem): undefined => void problems.push({ file: name, line: 1, column: 1, ...problem });
  if (bytes.length > MAX_BYTES)
    return refuse({ message: `the file is over the limit of ${MAX_BYTES >> 20} MiB`, fix: 'Shorten it.' });
  const decoded = decode(bytes);
  if ('cause' in decoded) return refuse({ line: decoded.line, message: decoded.cause, fix: 'Save the file as UTF-8.' });

  return parseYamlText(name, decoded.text.replace(/\r\n?/g, '\n'), problems);
}
