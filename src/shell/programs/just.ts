// just: a recipe of the justfile, after those that it depends on.
import path from 'node:path';
import { UNKNOWN } from '../../model/unknown.ts';
import type { Program } from '../process.ts';
import { findAbove } from './packages.ts';
import { followScript } from './shells.ts';

const RECIPE = /^@?([\w-]+)((?: [^:\n]*)?):(?!=)(.*)((?:\n(?:[ \t].*)?$)*)/gm;
const PARAMETER = /([*+]?)\$?([\w-]+)(?:=(?:"([^"]*)"|'([^']*)'))?/g;

export const just: Program = (process) => {
  const options = process.options(
    'f|justfile= d|working-directory= n|l|s|list|show|summary|dump|evaluate|fmt|dry-run',
    true,
  );
  const file = options.value('justfile') ?? findAbove(process, ['justfile', 'Justfile', '.justfile']);
  if (!file || options.has('dry-run')) return undefined;
  const cwd = options.value('working-directory') ?? path.dirname(file);
  return followScript(process, file, (text, script) => {
    const recipes = [...text.matchAll(RECIPE)];
    const constants = [...text.matchAll(/^([\w-]+) *:= *(["'])([^"'\n]*)\2 *$/gm)];
    const done = new Set<string>();
    const run = ([name = '', ...args]: string[]): void => {
      const [, , parameters = '', needs = '', body] = recipes.find((recipe) => recipe[1] === name) ?? [];
      if (body === undefined || done.has(name)) return;
      done.add(name);
      for (const need of needs.replace(/#.*|\([^)]*\)/g, '').split(' ')) process.machine.step(() => run([need]));
      const values = new Map(constants.map(([, key, , value]) => [key, value]));
      for (const [, takesRest, key, double, single] of parameters.matchAll(PARAMETER))
        values.set(
          key,
          args.length > 0 ? args.splice(0, takesRest ? Infinity : 1).join(' ') : (double ?? single ?? ''),
        );
      const lines = body.replace(/\{\{(.*?)\}\}/g, (_, key: string) => values.get(key.trim()) ?? UNKNOWN).trim();
      if (/^#!.*sh\b/.test(lines)) process.sh(lines, { cwd, script });
      else if (!lines.startsWith('#!'))
        for (const line of lines.split(/(?<!\\)\n/)) process.sh(line.replace(/^[\s@-]+/, ''), { cwd, script });
      if (args.length > 0) run(args);
    };
    run(options.operands.length > 0 ? options.operands : [recipes[0]?.[1] ?? '']);
    return undefined;
  });
};
