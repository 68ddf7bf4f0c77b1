// How and what Python code imports.
import path from 'node:path';
import { importsOf, type Import } from '../../syntax/imports.ts';
import { caughtBy, statementsOf } from '../../syntax/python.ts';
import { fieldText, partsOf } from '../../syntax/search.ts';
import { placeOf, type Node } from '../../syntax/trees.ts';
import { isUnder } from '../../system/text.ts';
import { unique } from '../../system/values.ts';
import { anyOf, holdsAny, isPython, isPythonOutsideTests, judgeNodes } from '../code/sources.ts';
import { bannedImports, type Ban } from '../imports/banned.ts';
import type { Hit, Rule } from '../rule.ts';

const hitAt = (node: Node, message: string): Hit => ({ message, ...placeOf(node) });

export const conditionalImports: Rule<{ exception_names: string[]; capability_prefix: string }> = {
  id: 'python.conditional_imports',
  applies: isPythonOutsideTests,
  file: (file, { exception_names, capability_prefix }) =>
    judgeNodes(
      file,
      new RegExp(String.raw`\bexcept\b(?:\s*:|[^:]{0,500}${anyOf(exception_names)})`, 'g'),
      ['try_statement'],
      (statement) => {
        const handlers = partsOf(statement).filter((clause) => {
          const caught = clause.type === 'except_clause' ? caughtBy(clause) : undefined;
          return caught && (caught.length === 0 || caught.some((name) => exception_names.includes(name)));
        });
        if (handlers.length === 0) return undefined;
        const imports = statementsOf(statement).filter(({ type }) => type.startsWith('import_'));
        const flags = handlers
          .flatMap((handler) => handler.descendantsOfType('assignment'))
          .filter((assignment) => capability_prefix && fieldText(assignment, 'left').startsWith(capability_prefix));
        const moduleOf = (node: Node): string => fieldText(node, 'module_name') || fieldText(node, 'name');
        return [
          ...imports.map((node) => hitAt(node, `the import of ${moduleOf(node)} is allowed to fail`)),
          ...flags.map((node) => hitAt(node, `${fieldText(node, 'left')} records that an import failed`)),
        ];
      },
    ),
};

export const typeCheckingImports: Rule<{ type_checking_names: string[]; future_import_name: string }> = {
  id: 'python.type_checking_imports',
  applies: isPythonOutsideTests,
  file: (file, { type_checking_names: names, future_import_name: future }) =>
    judgeNodes(
      file,
      new RegExp(String.raw`\b(?:__future__|${anyOf(names)})\b`, 'g'),
      ['future_import_statement', 'import_from_statement', 'if_statement', 'elif_clause'],
      (node) => {
        if (!node.type.includes('import')) {
          const condition = fieldText(node, 'condition').replace(/^\(*(?:typing\.)?|\)*$/g, '');
          return names.includes(condition) && `code under "if ${condition}" never runs`;
        }
        const imported = node.childrenForFieldName('name').map((name) => fieldText(name, 'name') || name.text);
        if (node.type === 'future_import_statement')
          return imported.includes(future) && `${future} is imported from __future__`;
        const isTyping = fieldText(node, 'module_name') === 'typing';
        return imported.map((name) => isTyping && names.includes(name) && `${name} is imported from typing`);
      },
    ),
};

/** The folders from which an absolute import may start. */
export const importRoots = (sourcePaths: string[]): string[] =>
  unique(
    ['.', 'src', ...sourcePaths.flatMap((each) => [each, path.posix.dirname(each)])].map((each) =>
      path.posix.join(each, '.'),
    ),
  );

export const directImports: Rule<{ packages: string[]; exempt_paths: string[]; source_paths: string[] }> = {
  id: 'python.direct_imports',
  applies: (file, { packages, exempt_paths }) => packages.length > 0 && isPython(file) && !holdsAny(file, exempt_paths),
  async file(file, { packages, source_paths }) {
    const mentions = new RegExp(String.raw`\b${anyOf(packages)}\.`);
    if (!mentions.test(file.text ?? '')) return [];
    const roots = importRoots(source_paths);
    const ownPackages = roots
      .filter((root) => root === '.' || file.path.startsWith(`${root}/`))
      .map((root) => path.posix.relative(root, path.posix.dirname(file.path)).replaceAll('/', '.'));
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

export const utilCentralization: Rule<{ banned_modules: Ban[] }> = {
  id: 'python.util_centralization',
  applies: isPythonOutsideTests,
  file: (file, { banned_modules }) =>
    bannedImports(file, banned_modules, (name, ban) => (ban.includes('.') ? isUnder(name, ban) : name === ban)),
};
