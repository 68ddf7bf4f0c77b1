import { listIfExists } from '../system/files.ts';
import { isBuilt, packagePath, readPackageFile } from '../system/package.ts';
import type { Table } from '../system/values.ts';
import { readYamlData, type YamlFile } from './yaml-file.ts';

const parsed = new Map<string, Record<string, Table>>();

/** The build keeps the data of each folder in one file. */
export const dataFileOf = (file: string): string => `dist/data/${file.split('/').at(-2) ?? 'root'}.json`;

function parsedBeside(file: string): Record<string, Table> {
  const name = dataFileOf(file);
  const data = parsed.get(name) ?? ((isBuilt ? JSON.parse(readPackageFile(name)) : {}) as Record<string, Table>);
  parsed.set(name, data);
  return data;
}

/** The data of a YAML file that ships with ethos. The build parses them ahead of time. Do not change the result. */
export function shippedData(file: string): Table {
  return (parsedBeside(file)[file] ??= readYamlData(packagePath(file)));
}

/** The shipped YAML files in `folder`. */
export function shippedFiles(folder: string): string[] {
  if (isBuilt) return Object.keys(parsedBeside(`${folder}/`));
  return listIfExists(packagePath(folder)).map((name) => `${folder}/${name}`);
}

export function shippedFile(file: string): YamlFile {
  const name = `ethos:${file}`;
  return { name, data: shippedData(file), locate: () => ({ file: name }) };
}
