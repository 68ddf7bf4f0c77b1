// Python code that needs a suppression, and shows the reason itself.
import { caughtBy } from '../../syntax/python.ts';
import { enclosing, nodeAt, partsOf } from '../../syntax/search.ts';
import type { Node } from '../../syntax/trees.ts';
import { isPythonTest } from './sources.ts';

const EXPECTS_ERROR = /\b(?:raises|assertRaises\w*)\(/;
const IMPORTS = ['import_statement', 'import_from_statement'];
/** `ujson = None`, or `loads = json.loads`. */
const STAND_IN = /^[\w\s=]+=\s*[\w.]+$/;

/** `with pytest.raises(TypeError):` around a call that is wrong on purpose. */
function isExpectedToFail(root: Node, offset: number): boolean {
  let statement = nodeAt(root, offset, ['with_statement']);
  while (statement && !EXPECTS_ERROR.test(statement.firstNamedChild?.text ?? ''))
    statement = enclosing(statement, ['with_statement']);
  return statement !== undefined;
}

const catchesImportError = (clause: Node): boolean =>
  clause.type === 'except_clause' && caughtBy(clause).some((name) => /^(?:Import|ModuleNotFound)Error$/.test(name));

/** An import under `try … except ImportError`, or what the handler puts in its place. */
function isOptionalImport(root: Node, offset: number): boolean {
  const attempt = nodeAt(root, offset, ['try_statement']);
  if (!partsOf(attempt).some(catchesImportError)) return false;
  if (nodeAt(root, offset, IMPORTS)) return true;
  const handler = nodeAt(root, offset, ['except_clause']);
  const assignment = nodeAt(root, offset, ['assignment']);
  return handler !== undefined && catchesImportError(handler) && STAND_IN.test(assignment?.text ?? '');
}

export const isPythonIdiom = (root: Node, offset: number, path: string): boolean =>
  isOptionalImport(root, offset) || (isPythonTest(path) && isExpectedToFail(root, offset));
