// The YAML files that ship with ethos. The build parses them into dist/data/, so that a hook needs no YAML parser.
import path from 'node:path';
import { readPackageFile } from '../system/package.ts';
import type { Table } from '../system/values.ts';
import type { YamlFile } from './yaml-file.ts';

type DataByFile = Record<string, Table>;

const dataByFolder = new Map<string, DataByFile>();

/** dist/data/policy/rules/index.json holds `{"policy/rules/git.yaml": {…}, "policy/rules/shell.yaml": {…}}`. */
function dataIn(folder: string): DataByFile {
  const data =
    dataByFolder.get(folder) ?? (JSON.parse(readPackageFile(`dist/data/${folder}/index.json`)) as DataByFile);
  dataByFolder.set(folder, data);
  return data;
}

/** `file` is a path in the package, such as `policy/places.yaml`. All callers share the result, so do not change it. */
export function shippedData(file: string): Table {
  const data = dataIn(path.posix.dirname(file))[file];
  if (!data) throw new Error(`${file} is not in the build`);
  return data;
}

/** The paths of the shipped YAML files in `folder`. */
export function shippedFiles(folder: string): string[] {
  return Object.keys(dataIn(folder));
}

export function shippedFile(file: string): YamlFile {
  const name = `ethos:${file}`;
  return { name, data: shippedData(file), locate: () => ({ file: name }) };
}
