// A config file that is added or deleted whole changes which file a tool reads.
import path from 'node:path';
import { looseText } from '../../system/text.ts';
import { isForeign } from '../code/sources.ts';
import type { FileContext, Hit, Project } from '../rule.ts';
import type { Earlier } from './changes.ts';
import { configNamesOf, isSharedName, SEARCHES, type Search } from './config-files.ts';

/** A folder with one of these is a package of its own, and may start with its own settings. */
const MANIFESTS = ['package.json', 'pyproject.toml', 'setup.py'];

/** Undefined for a shared file, whose presence alone configures nothing. */
function searchFor(file: string): Search | undefined {
  const name = path.posix.basename(file);
  return isSharedName(name) ? undefined : SEARCHES.find(({ names }) => names.includes(name));
}

/** A shared file does so only with a section such as `[tool.ruff]` or `"eslintConfig"`. */
const configures = (tool: string, file: string, text: string): boolean =>
  !isSharedName(path.posix.basename(file)) ||
  new RegExp(String.raw`^\s*\[+(?:tool\.)?${tool}\b|"${tool}Config"`, 'm').test(text);

/** The file that a tool read for this folder until `file` was added. */
export function overriddenBy(file: string, context: FileContext): Earlier | undefined {
  const firstOf = (tool: string, folder: string, names: string[]): Earlier | undefined =>
    names
      .map((name) => path.posix.join(folder, name))
      .filter((other) => context.keeps(other))
      .map((other) => ({ path: other, text: context.read(other) ?? '', tool }))
      .find((other) => configures(tool, other.path, other.text));

  // Beside an .eslintrc, a new .eslintignore is compared with an empty one.
  if (path.posix.basename(file) === '.eslintignore') {
    const names = SEARCHES.flatMap((search) => (search.tool === 'eslint' && search.nests ? search.names : []));
    return firstOf('eslint', path.posix.dirname(file), names) && { path: file, text: '' };
  }
  const search = searchFor(file);
  if (!search) return undefined;
  const { tool, names, nests } = search;
  let folder = path.posix.dirname(file);
  const sibling = firstOf(tool, folder, names);
  if (sibling) {
    const rankOf = (config: string): number => names.indexOf(path.posix.basename(config));
    return rankOf(file) < rankOf(sibling.path) ? sibling : undefined;
  }
  const isPackage = (at: string): boolean => MANIFESTS.some((name) => context.has(path.posix.join(at, name)));
  while (nests && folder !== '.' && !isPackage(folder)) {
    folder = path.posix.dirname(folder);
    const above = firstOf(tool, folder, names);
    if (above) return above;
  }
  return undefined;
}

/** Only a warning: a deleted file has no place for a reason, and teams do drop a tool. */
export function deletedConfigs(project: Project): Hit[] {
  return project.deleted.flatMap((file) => {
    const tool = isForeign(file) ? undefined : searchFor(file)?.tool;
    if (!tool) return [];
    const siblings = project.entries([path.posix.dirname(file).replace(/^\.$/, '')]);
    const names = configNamesOf(tool);
    const isHome = (other: string): boolean =>
      names.includes(path.posix.basename(other)) && configures(tool, other, looseText(project.read(other)) ?? '');
    const hasMoved = project.changed.some((other) => other.isNew && names.includes(path.posix.basename(other.path)));
    if (siblings.length === 0 || hasMoved || siblings.some(isHome)) return [];
    return { file, message: `the settings of ${tool} for this folder are deleted`, isAdvisory: true };
  });
}
