import { basename, dirname } from 'node:path/posix';
import { moduleDocstring } from '../../syntax/python.ts';
import { groupBy } from '../../system/values.ts';
import { isCode } from '../code/sources.ts';
import { touchedPaths, type Hit, type Rule } from '../rule.ts';

interface Options {
  source_docs_path: string;
  check_filenames: string[];
  excluded_dirs: string[];
  banned_doc_filenames: string[];
}

/**
 * The pages in a section such as:
 *
 *     See Also:
 *         billing.md: How invoices are made.
 */
function listedIn(docstring: string): string[] {
  const section = /^\s*See Also:[^]*/im.exec(docstring)?.[0] ?? '';
  return Array.from(section.matchAll(/^[ \t]+(\S+\.md):/gm), ([, name = '']) => name);
}

function docstringFaults(docstring: string, pages: string[]): string[] {
  const listed = listedIn(docstring);
  return [
    ...(docstring ? [] : ['the module has no docstring']),
    ...(pages.length > 0 ? [] : ['its folder has no Markdown page']),
    ...pages.filter((page) => docstring && !listed.includes(page)).map((page) => `"See Also:" does not list ${page}`),
    ...listed
      .filter((name) => !pages.includes(name))
      .map((name) => `"See Also:" lists ${name}, which ${name.includes('/') ? 'must be a bare name' : 'is missing'}`),
  ];
}

export const moduleDocs: Rule<Options> = {
  id: 'python.module_docs',
  async project(project, { source_docs_path, check_filenames, excluded_dirs, banned_doc_filenames }) {
    if (!touchedPaths(project).some((file) => /\.(?:py|md)$/.test(file))) return [];
    const paths = project.paths().filter((file) => !file.split('/').some((name) => excluded_dirs.includes(name)));
    const modules = paths.filter((file) => check_filenames.includes(basename(file)) && isCode(file));
    const pagesIn = groupBy(
      paths.filter((file) => file.endsWith('.md')),
      (file) => dirname(file),
    );
    const index = (modules.length > 0 && project.read(source_docs_path)?.toString()) || '';
    const hits: Hit[] = [];
    for (const [folder, files] of groupBy(project.readAll(modules), (file) => dirname(file.path))) {
      const pages = pagesIn.get(folder) ?? [];
      const names = pages.map((page) => basename(page));
      for (const { path: file, text } of files) {
        const docstring = await moduleDocstring({ path: file, text });
        const faults = docstring === undefined ? [] : docstringFaults(docstring, names);
        hits.push(...faults.map((message) => ({ message, file, line: 1, key: `${file} ${message}` })));
      }
      for (const file of pages) {
        if (banned_doc_filenames.includes(basename(file)))
          hits.push({ message: 'name this page after its package', file, key: `${file} name` });
        const isIndexed = (folder === '.' || index.includes(folder)) && index.includes(basename(file));
        if (!isIndexed)
          hits.push({ message: `${source_docs_path} does not list this page`, file, key: `${file} index` });
      }
    }
    return hits;
  },
};
