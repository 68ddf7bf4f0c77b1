// What a source file imports.
import { fieldText, partsOf, readNodes } from './search.ts';
import { languageOf, placeOf, type Node } from './trees.ts';

export interface Import {
  /** As written. A relative one starts with a dot. */
  module: string;
  /** What Python's `from` takes out of it. */
  names?: string[];
  line: number;
  column: number;
}

const unaliased = (node: Node): string => (node.childForFieldName('name') ?? node).text.replace(/[\s\\]/g, '');

function pythonImports(node: Node): Import[] {
  const names = node.childrenForFieldName('name').map(unaliased);
  if (node.type === 'import_statement') return names.map((module) => ({ module, ...placeOf(node) }));
  return [{ module: fieldText(node, 'module_name') || '__future__', names, ...placeOf(node) }];
}

function importOfLiteral(node: Node | null | undefined): Import | undefined {
  const isPlain = node && /string/.test(node.type) && !node.text.includes('${');
  return isPlain ? { module: node.text.slice(1, -1), ...placeOf(node) } : undefined;
}

function scriptImport(node: Node): Import | undefined {
  if (node.type !== 'call_expression') return importOfLiteral(node.childForFieldName('source'));
  const loads = /^(?:require|import)$/.test(fieldText(node, 'function'));
  return loads ? importOfLiteral(partsOf(node.childForFieldName('arguments'))[0]) : undefined;
}

export function importsOf(source: { path: string; text?: string }): Promise<Import[]> {
  switch (languageOf(source.path)) {
    case 'python':
      return readNodes(
        source,
        /\bimport\b/g,
        ['import_statement', 'import_from_statement', 'future_import_statement'],
        pythonImports,
      );
    case 'go':
      return readNodes(source, /\bimport\b/g, ['import_declaration'], (node) =>
        node.descendantsOfType('import_spec').flatMap((spec) => importOfLiteral(spec.childForFieldName('path')) ?? []),
      );
    default:
      return readNodes(
        source,
        /\b(?:import\b|require\s*\(|from\s*['"])/g,
        ['import_statement', 'export_statement', 'import_require_clause', 'call_expression'],
        scriptImport,
      );
  }
}
