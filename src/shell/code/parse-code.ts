// Chooses the parser and the reader for a language.
import type { SyntaxTree } from '../../model/syntax-node.ts';
import { shown } from '../../model/unknown.ts';
import { COST } from '../budget.ts';
import { TooComplex } from '../effects.ts';
import type { Machine } from '../machine.ts';
import type { Grammar, Resources } from '../resources.ts';
import { block, type Language, type ParsedCode } from './expression.ts';
import { JavaScriptReader } from './javascript.ts';
import { PythonReader } from './python.ts';
import { TokenReader } from './token-reader.ts';

function treeOf(code: string, grammar: Grammar, resources: Resources): SyntaxTree {
  // Outside a string, unknown text is taken for a name. The readers take all text from the original, by position.
  const parsable = shown(code).replaceAll('…', '_');
  const tree = resources.parserFor(grammar)(parsable);
  if (!tree) throw new TooComplex('its inline code takes too long to parse');
  return tree;
}

export function parseCode(code: string, language: Language, { budget, resources }: Machine): ParsedCode {
  budget.spend(code.length * COST.parsedCharacter);
  if (language === 'awk' || language === 'other') return new TokenReader(code, language === 'awk').readAll();
  // As in `python -c "$CODE"`: there is nothing to load a grammar for.
  if (/^[…\s]*$/.test(shown(code))) return { body: block(), functions: new Map(), hasChoice: false };
  if (language === 'python') return new PythonReader(code, budget).readTree(treeOf(code, 'python', resources).root);
  // The grammar of TypeScript is three times as large, so it is tried second.
  const asJavaScript = treeOf(code, 'javascript', resources);
  const { root } = asJavaScript.hasError ? treeOf(code, 'typescript', resources) : asJavaScript;
  return new JavaScriptReader(code, budget).readTree(root);
}
