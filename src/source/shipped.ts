import { listIfExists } from '../system/files.ts';
import { isBuilt, packagePath, readPackageFile } from '../system/package.ts';
import { once, type Table } from '../system/values.ts';
import { readYamlData, type YamlFile } from './yaml-file.ts';

const parsed = once(() => (isBuilt ? JSON.parse(readPackageFile('dist/data.json')) : {}) as Record<string, Table>);

/** The data of a YAML file that ships with ethos. The build parses them ahead of time. Do not change the result. */
export function shippedData(file: string): Table {
  return (parsed()[file] ??= readYamlData(packagePath(file)));
}

/** The shipped YAML files in `folder`. */
export function shippedFiles(folder: string): string[] {
  if (isBuilt) return Object.keys(parsed()).filter((file) => file.startsWith(`${folder}/`));
  return listIfExists(packagePath(folder)).map((name) => `${folder}/${name}`);
}

export function shippedFile(file: string): YamlFile {
  const name = `ethos:${file}`;
  return { name, data: shippedData(file), locate: () => ({ file: name }) };
}
