// Finds the imports of modules that a setting bans.
import { importsOf } from '../../syntax/imports.ts';
import { isMachineWritten, pathHasAny } from '../code/sources.ts';
import type { Hit, SourceFile } from '../rule.ts';

export interface Ban {
  module: string;
  alternative: string;
  exempt_paths: string[];
}

export async function bannedImports(
  file: SourceFile,
  all: Ban[],
  matches: (name: string, banned: string) => boolean,
): Promise<Hit[]> {
  // A file that lacks the last part of a module's name cannot import it, and needs no parse.
  const bans = all.filter(
    ({ module, exempt_paths }) =>
      module && !pathHasAny(file.path, exempt_paths) && file.text?.includes(module.split(/[.:]/).at(-1) ?? ''),
  );
  if (bans.length === 0 || isMachineWritten(file)) return [];
  return (await importsOf(file)).flatMap(({ module, names = [], line, column }) => {
    const imported = [module, ...names.map((name) => `${module}.${name}`)];
    const ban = bans.find((each) => imported.some((name) => matches(name, each.module)));
    if (!ban) return [];
    const message = `${ban.module} must not be imported here${ban.alternative && `: ${ban.alternative}`}`;
    return { message, line, column, key: ban.module };
  });
}
