// just: a recipe of the justfile, after those that it depends on.
import path from 'node:path';
import { UNKNOWN } from '../../model/unknown.ts';
import type { ChildOptions, Process, Program } from '../process.ts';
import { findAbove, followScript } from './scripts.ts';

const JUST_OPTIONS = 'f|justfile= d|working-directory= n|l|s|list|show|summary|dump|evaluate|fmt|dry-run';

// mode := "--hard"
// reset how="--soft" *rest: build
//     git reset {{ how }} {{ mode }}
const CONSTANT = /^([\w-]+) *:= *(["'])([^"'\n]*)\2 *$/gm;
const RECIPE = /^@?([\w-]+)((?: [^:\n]*)?):(?!=)(.*)((?:\n(?:[ \t].*)?$)*)/gm;
const PARAMETER = /([*+]?)\$?([\w-]+)(?:=(?:"([^"]*)"|'([^']*)'))?/g;
const INTERPOLATION = /\{\{(.*?)\}\}/g;
/** A comment, or a dependency with arguments. */
const NOT_FOLLOWED = /#.*|\([^)]*\)/g;

interface Recipe {
  name: string;
  parameters: string;
  needs: string[];
  body: string;
}

function recipesIn(text: string): Recipe[] {
  return [...text.matchAll(RECIPE)].map(([, name = '', parameters = '', needs = '', body = '']) => ({
    name,
    parameters,
    needs: needs.replace(NOT_FOLLOWED, '').split(' '),
    body,
  }));
}

/** Each line has a shell of its own, unless the body is a script. */
function shellTextsOf(body: string): string[] {
  if (body.startsWith('#!')) return /^#!.*sh\b/.test(body) ? [body] : [];
  return body.split(/(?<!\\)\n/).map((line) => line.replace(/^[\s@-]+/, ''));
}

function runRecipes(proc: Process, text: string, operands: string[], child: ChildOptions): undefined {
  const recipes = recipesIn(text);
  const constants = new Map([...text.matchAll(CONSTANT)].map(([, name, , value]) => [name, value]));
  const done = new Set<string>();
  const run = ([name = '', ...args]: string[]): void => {
    const recipe = recipes.find((each) => each.name === name);
    if (!recipe || done.has(name)) return;
    done.add(name);
    for (const need of recipe.needs) proc.machine.budget.step(() => run([need]));
    const values = new Map(constants);
    for (const [, takesRest, key, doubleQuoted, singleQuoted] of recipe.parameters.matchAll(PARAMETER)) {
      const given = args.splice(0, takesRest ? Infinity : 1);
      values.set(key, given.length > 0 ? given.join(' ') : (doubleQuoted ?? singleQuoted ?? ''));
    }
    const body = recipe.body.replace(INTERPOLATION, (_, key: string) => values.get(key.trim()) ?? UNKNOWN);
    for (const each of shellTextsOf(body.trim())) proc.sh(each, child);
    // The words that are left name the next recipe.
    if (args.length > 0) run(args);
  };
  run(operands.length > 0 ? operands : [recipes[0]?.name ?? '']);
}

export const just: Program = (proc) => {
  const options = proc.options(JUST_OPTIONS, true);
  const file = options.value('justfile') ?? findAbove(proc, ['justfile', 'Justfile', '.justfile']);
  if (!file || options.has('dry-run')) return undefined;
  const cwd = options.value('working-directory') ?? path.dirname(file);
  return followScript(proc, file, (text, script) => runRecipes(proc, text, options.operands, { cwd, script }));
};
