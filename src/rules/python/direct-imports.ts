import path from 'node:path';
import { importsOf, type Import } from '../../syntax/imports.ts';
import { isUnder } from '../../system/text.ts';
import { anyOf, isPython, pathHasAny } from '../code/sources.ts';
import type { Rule } from '../rule.ts';
import { importRoots } from './import-roots.ts';

export const directImports: Rule<{ packages: string[]; exempt_paths: string[]; source_paths: string[] }> = {
  id: 'python.direct_imports',
  applies: (file, { packages, exempt_paths }) =>
    packages.length > 0 && isPython(file) && !pathHasAny(file, exempt_paths),
  async file(file, { packages, source_paths }) {
    const mentions = new RegExp(String.raw`\b${anyOf(packages)}\.`);
    if (!mentions.test(file.text ?? '')) return [];
    const roots = importRoots(source_paths);
    const ownPackages = roots
      .filter((root) => root === '.' || file.path.startsWith(`${root}/`))
      .map((root) => path.posix.relative(root, path.posix.dirname(file.path)).replaceAll('/', '.'));
    // `from` may reach along the file's own branch of the package, and a plain `import` anywhere in that package.
    const isOwn = ({ module, names }: Import): boolean =>
      ownPackages.some((own) =>
        names ? isUnder(module, own) || isUnder(own, module) : own.split('.')[0] === module.split('.')[0],
      );
    // An earlier version has no context. There every import counts, which can only excuse the same import now.
    const isModuleFile = (module: string): boolean =>
      roots.some((root) => {
        const stem = path.posix.join(root, ...module.split('.'));
        return !file.context || (file.context.has(`${stem}.py`) && !file.context.has(`${stem}/__init__.py`));
      });
    return (await importsOf(file))
      .filter(({ module }) => packages.some((name) => module.startsWith(`${name}.`)))
      .filter((each) => !isOwn(each) && isModuleFile(each.module))
      .map(({ module, line, column }) => ({
        message: `${module} is a module inside its package; import from ${module.replace(/\.[^.]+$/, '')}`,
        line,
        column,
        key: module,
      }));
  },
};
