// Where in a repository a tool runs, and which installation of it.
import fs from 'node:fs';
import path from 'node:path';
import type { CatalogTool } from '../source/tool-catalog.ts';
import { readTextIfExists, statIfExists } from '../system/files.ts';
import { findProgram, foldersOnPath } from '../system/programs.ts';
import { isList, valueAt } from '../system/values.ts';
import type { Place } from './adapter.ts';

const isFile = (file: string): boolean => statIfExists(file)?.isFile() === true;

/** `folder`, which starts at the root, and each one above it up to `.`. */
export const upFrom = (folder: string): string[] =>
  folder === path.dirname(folder) ? ['.'] : [folder, ...upFrom(path.dirname(folder))];

export const fileOfConfig = (config: string): string => config.split('#')[0] ?? '';

/** The tool's settings in exactly this folder. */
export function configIn(folder: string, { configs = [] }: CatalogTool): { file: string; text: string } | undefined {
  for (const [name = '', needed = ''] of configs.map((config) => config.split('#'))) {
    const file = path.join(folder, name);
    const text = isFile(file) ? readTextIfExists(file)?.replaceAll('\r\n', '\n') : undefined;
    if (text?.includes(needed)) return { file, text };
  }
  return undefined;
}

/** Gives the nearest project folder of a file, if there is one. */
export function projectFinder(directory: string, tool: CatalogTool): (file: string) => string | undefined {
  const known = new Map<string, boolean>();
  const isProject = (folder: string): boolean => {
    const real = path.join(directory, folder);
    const isMarked = (): boolean => (tool.project ?? []).some((name) => isFile(path.join(real, name)));
    const answer = known.get(folder) ?? (isMarked() || (!tool.finds_configs && configIn(real, tool) !== undefined));
    known.set(folder, answer);
    return answer;
  };
  return (file) => upFrom(path.dirname(file)).find(isProject);
}

const SEARCH_DEPTH = 4;

export function hasAnyProject(directory: string, tool: CatalogTool): boolean {
  const projectOf = projectFinder(directory, tool);
  const folders = ['.'];
  for (const folder of folders) {
    if (projectOf(path.join(folder, 'any'))) return true;
    if (upFrom(folder).length > SEARCH_DEPTH) continue;
    for (const entry of fs.readdirSync(path.join(directory, folder), { withFileTypes: true }))
      if (entry.isDirectory() && !/^(?:\.|node_modules$|venv$)/.test(entry.name))
        folders.push(path.join(folder, entry.name));
  }
  return false;
}

/** The folders with the programs of the project that `folder` is in, nearest first. `venv` starts at the root. */
export function projectBins({ root, env }: Pick<Place, 'root' | 'env'>, folder: string, venv?: string): string[] {
  const names = [
    'node_modules/.bin',
    ...[env.UV_PROJECT_ENVIRONMENT || [], '.venv', 'venv'].flat().map((name) => `${name}/bin`),
  ];
  const nearest = upFrom(folder).flatMap((each) => names.map((name) => path.resolve(root, each, name)));
  const named = [venv, env.VIRTUAL_ENV].flatMap((each) => (each ? path.resolve(root, each, 'bin') : []));
  return [...nearest, ...named].filter((each) => fs.existsSync(each));
}

export const findInstalled = (program: string, bins: string[], env: NodeJS.ProcessEnv): string | undefined =>
  findProgram(program, [...bins, ...foldersOnPath(env)]);

/** The configs to check for a tsconfig.json: itself, unless it only lists others, and those that it lists. */
export async function referencedConfigs(file: string, seen = new Set<string>()): Promise<string[]> {
  const text = readTextIfExists(file);
  if (seen.has(file)) return [];
  seen.add(file);
  if (!text?.includes('"references"')) return [file];
  const config: unknown = (await import('jsonc-parser')).parse(text);
  const [files, include, references] = ['files', 'include', 'references'].map((key) => valueAt(config, [key]));
  const isEmpty = (list: unknown): boolean => isList(list) && list.length === 0;
  const isOnlyList = (files ?? include) !== undefined && isEmpty(files ?? []) && isEmpty(include ?? []);
  const found = isOnlyList ? [] : [file];
  for (const reference of isList(references) ? references : []) {
    const target = path.resolve(path.dirname(file), String(valueAt(reference, ['path'])));
    // A project in another folder is checked when its own files change.
    if (isOnlyList || (isFile(target) && path.dirname(target) === path.dirname(file)))
      found.push(...(await referencedConfigs(isFile(target) ? target : path.join(target, path.basename(file)), seen)));
  }
  return found;
}
