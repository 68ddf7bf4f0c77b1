// Which folders may import from which.
import { basename, dirname, join } from 'node:path/posix';
import { importsOf, type Import } from '../../syntax/imports.ts';
import { languageOf } from '../../syntax/trees.ts';
import { foldersAbove } from '../../system/files.ts';
import { wildcard } from '../../system/wildcards.ts';
import { isCode, isMachineWritten } from '../code/sources.ts';
import { importRoots } from '../python/import-roots.ts';
import type { Rule, SourceFile } from '../rule.ts';

interface Boundary {
  from: string[];
  deny: string[];
  reason: string;
}

interface Options {
  order: string[];
  boundaries: Boundary[];
  source_paths: string[];
}

/** Imports leave a file's ending out, or write another. */
const stemOf = (file: string): string => file.replace(/\.(?:[cm]?[jt]sx?|py|go)$/, '');

function isIn(file: string, folder: string): boolean {
  const bare = stemOf(join(folder, '.').replace(/\/\*+$/, ''));
  return bare === '.' || wildcard(`${bare}/*`).test(`${stemOf(file)}/`);
}

function boundariesOf(file: string, { order, boundaries }: Options): Boundary[] {
  const own = order.filter((layer) => isIn(file, layer)).sort((a, b) => b.length - a.length)[0];
  const above = own === undefined ? [] : order.slice(0, order.indexOf(own));
  return [
    ...boundaries.filter(({ from }) => from.some((folder) => isIn(file, folder))),
    ...(own && above.length > 0 ? [{ from: [own], deny: above, reason: 'that layer is above this one' }] : []),
  ];
}

function pythonTargets({ module, names = [] }: Import, file: string, sourcePaths: string[]): string[] {
  const dots = /^\.*/.exec(module)?.[0].length ?? 0;
  const roots = dots > 0 ? [join(file, '../'.repeat(dots))] : importRoots(sourcePaths);
  const stems = roots.map((root) => join(root, module.slice(dots).replaceAll('.', '/')));
  return stems.flatMap((stem) => [stem, ...names.map((name) => join(stem, name))]);
}

/** The nearest go.mod says which imports are the repository's own. */
function goTargets({ module }: Import, { path: file, context }: SourceFile): string[] {
  if (!context) {
    // An earlier version has no context. There any reading counts, which can only excuse the same import now.
    const tails = module.split('/').map((_, index, parts) => parts.slice(index).join('/'));
    return foldersAbove(file).flatMap((folder) => tails.map((tail) => join(folder, tail)));
  }
  for (const folder of foldersAbove(file).reverse()) {
    const name = /^module\s+"?([^\s"]+)/m.exec(context.read(join(folder, 'go.mod')) ?? '')?.[1];
    if (name) return `${module}/`.startsWith(`${name}/`) ? [join(folder, module.slice(name.length + 1))] : [];
  }
  return [];
}

function scriptTargets({ module }: Import, file: string): string[] {
  if (module.startsWith('.')) return [join(dirname(file), module)];
  // `@/db`, `~/db` and `#/db` start at the root, or at a folder named src.
  const afterAlias = /^[@~#]\/(.*)/.exec(module)?.[1];
  if (afterAlias === undefined) return [module];
  const roots = foldersAbove(file).filter((folder) => folder === '' || basename(folder) === 'src');
  return [module, ...roots.map((root) => join(root, afterAlias))];
}

/** The paths that an import may stand for. */
function targetsOf(imported: Import, file: SourceFile, { source_paths }: Options): string[] {
  const language = languageOf(file.path);
  if (language === 'python') return pythonTargets(imported, file.path, source_paths);
  return language === 'go' ? goTargets(imported, file) : scriptTargets(imported, file.path);
}

export const layers: Rule<Options> = {
  id: 'imports.layers',
  applies: (file, options) => isCode(file) && boundariesOf(file, options).length > 0,
  async file(file, options) {
    if (isMachineWritten(file)) return [];
    const boundaries = boundariesOf(file.path, options);
    return (await importsOf(file)).flatMap((each) => {
      const targets = targetsOf(each, file, options);
      for (const { from, deny, reason } of boundaries) {
        const own = from.find((folder) => isIn(file.path, folder)) ?? '';
        // A layer may lie inside the folder that it must not import from.
        const crosses = (folder: string, target: string): boolean =>
          isIn(target, folder) && !(isIn(target, own) && isIn(own, folder));
        const denied = deny.find((folder) => targets.some((target) => crosses(folder, target)));
        if (denied === undefined) continue;
        const message = `${own} must not import from ${denied}${reason && `: ${reason}`}`;
        return { message, line: each.line, column: each.column, key: `${denied} ${each.module}` };
      }
      return [];
    });
  },
};
