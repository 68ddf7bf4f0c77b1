import path from 'node:path';
import { docstringOf } from '../../syntax/python.ts';
import { enclosing, fieldText, partsOf } from '../../syntax/search.ts';
import { withTree, type Node } from '../../syntax/trees.ts';
import { someOf } from '../../system/text.ts';
import { compareText } from '../../system/values.ts';
import { compilePattern } from '../../system/wildcards.ts';
import { isMachineWritten, isPython } from '../code/sources.ts';
import { touchedPaths, type Rule } from '../rule.ts';

type Kind =
  | 'init_method'
  | 'init_module'
  | 'magic'
  | 'private'
  | 'semiprivate'
  | 'property_decorators'
  | 'nested_functions'
  | 'nested_classes';

type CoverageOptions = Record<`ignore_${Kind}`, boolean> & {
  threshold: number;
  check_paths: string[];
  exclude_patterns: string[];
  source_paths: string[];
};

const DEFINITIONS = ['function_definition', 'class_definition'];

/** The kinds are interrogate's. What is inside an ignored definition is ignored too. */
function isIgnored(node: Node, options: CoverageOptions): boolean {
  const name = fieldText(node, 'name');
  const outer = enclosing(node, DEFINITIONS);
  const isFunction = node.type === 'function_definition';
  const decorators = node.parent?.type === 'decorated_definition' ? partsOf(node.parent).slice(0, -1) : [];
  const kinds: Partial<Record<Kind, boolean>> = {
    init_method: name === '__init__',
    magic: /^__.+__$/.test(name) && name !== '__init__',
    private: name.startsWith('__') && !name.endsWith('__'),
    semiprivate: /^_(?!_)/.test(name) && !name.endsWith('__'),
    property_decorators: decorators.some(({ text }) => /^@(?:property|\w+\.(?:setter|deleter))\s*$/.test(text)),
    nested_functions: isFunction && outer?.type === 'function_definition',
    nested_classes: !isFunction && outer !== undefined,
  };
  return Object.entries(kinds).some(([kind, is]) => is && options[`ignore_${kind as Kind}`]);
}

/** For each thing that should have a docstring, whether it has. */
function documented(root: Node, file: string, options: CoverageOptions): boolean[] {
  if (root.hasError || (options.ignore_init_module && path.posix.basename(file) === '__init__.py')) return [];
  const counted = [root];
  let ignoredUntil = 0;
  for (const node of root.descendantsOfType(DEFINITIONS)) {
    if (node.startIndex < ignoredUntil) continue;
    if (isIgnored(node, options)) ignoredUntil = node.endIndex;
    else counted.push(node);
  }
  return counted.map((node) => Boolean(docstringOf(node)?.trim()));
}

export const docstringCoverage: Rule<CoverageOptions> = {
  id: 'python.docstring_coverage',
  async project(project, options) {
    const { threshold, check_paths, source_paths, exclude_patterns } = options;
    const folders = (check_paths.length > 0 ? check_paths : source_paths).map((each) =>
      path.posix.join('/', each, '/'),
    );
    const excluded = exclude_patterns.map((source) => compilePattern(source));
    const isCounted = (file: string): boolean =>
      isPython(file) &&
      (folders.length === 0 || folders.some((folder) => `/${file}/`.startsWith(folder))) &&
      !excluded.some((pattern) => pattern?.test(file));
    if (!touchedPaths(project).some(isCounted)) return [];

    let total = 0;
    let missing = 0;
    const gaps: { file: string; count: number }[] = [];
    for (const source of project.readAll(project.paths().filter(isCounted))) {
      const file = source.path;
      const found = isMachineWritten(source) ? [] : await withTree(source, (root) => documented(root, file, options));
      const lacking = found?.filter((has) => !has).length ?? 0;
      total += found?.length ?? 0;
      missing += lacking;
      if (lacking > 0) gaps.push({ file, count: lacking });
    }
    const percent = total === 0 ? 100 : (100 * (total - missing)) / total;
    if (percent >= threshold) return [];
    const worst = gaps
      .sort((a, b) => b.count - a.count || compareText(a.file, b.file))
      .map(({ file, count }) => `${file} (${count})`);
    const shown = Math.floor(percent * 10) / 10;
    return [
      { message: `docstring coverage is ${shown}%, under ${threshold}%; missing in ${someOf(worst)}`, key: 'coverage' },
    ];
  },
};
