// Handlers that hide an error.
import { argumentsOf, bareString, caughtBy, lastName, statementsOf } from '../../syntax/python.ts';
import { fieldText } from '../../syntax/search.ts';
import type { Node } from '../../syntax/trees.ts';
import { isBestEffort } from '../code/best-effort.ts';
import { isCommented } from '../code/reasons.ts';
import { isPythonOutsideTests, isPythonTest, judgeNodes } from '../code/sources.ts';
import type { Rule } from '../rule.ts';

const isBroad = (name: string): boolean => name === 'Exception' || name === 'BaseException';

const DOES_NOTHING = /^(?:pass|continue|\.\.\.|return(?:\s+None)?)$/;

/** A broad handler whose first statement does nothing. */
const BROAD_AND_SILENT =
  /\bexcept\b(?:[^:#]{0,300}\b(?:Base)?Exception\b[^:#]{0,300}|\s*):(?:\s|#[^\n]*\n)*(?:pass\b|continue\b|\.\.\.|return(?:\s+None)?[ \t]*(?:[#;]|$)|['"])/gm;

function silentHandler(clause: Node, text: string, allowDeliberate: boolean): string | undefined {
  const all = statementsOf(clause);
  const statements = all.filter((statement) => bareString(statement) === undefined);
  if (statements.length !== 1 || !DOES_NOTHING.test(statements[0]?.text ?? '')) return undefined;
  const caught = caughtBy(clause);
  const isNarrow = caught.length > 0 && !caught.some(isBroad);
  // A bare string in the handler serves as a comment.
  const hasString = all.length > 1;
  const isDeliberate = isNarrow || hasString || isCommented(clause, text) || isBestEffort(clause, text);
  if (allowDeliberate && isDeliberate) return undefined;
  return `${caught.join(', ') || 'every exception'} is caught and dropped in silence`;
}

/** `with contextlib.suppress(Exception):` */
function silentSuppress(statement: Node, text: string): string | undefined {
  const suppresses = (call: Node): boolean =>
    /^(?:contextlib\.)?suppress$/.test(fieldText(call, 'function')) &&
    argumentsOf(call).positional.some((name) => isBroad(lastName(name.text)));
  const isSilent = statement.firstNamedChild?.descendantsOfType('call').some(suppresses);
  return isSilent && !isCommented(statement, text) ? 'Exception is caught and dropped in silence' : undefined;
}

export const catchAndSilence: Rule<{ allow_deliberate: boolean }> = {
  id: 'python.catch_and_silence',
  followsMoves: true,
  applies: (path, { allow_deliberate }) => isPythonOutsideTests(path) && !(allow_deliberate && isPythonTest(path)),
  async file(file, { allow_deliberate }) {
    const text = file.text ?? '';
    const handlers = allow_deliberate ? BROAD_AND_SILENT : /\bexcept\b/g;
    return [
      ...(await judgeNodes(file, handlers, ['except_clause', 'except_group_clause'], (clause) =>
        silentHandler(clause, text, allow_deliberate),
      )),
      ...(await judgeNodes(file, /\bsuppress\([^)]{0,300}\b(?:Base)?Exception\b/g, ['with_statement'], (statement) =>
        silentSuppress(statement, text),
      )),
    ];
  },
};
