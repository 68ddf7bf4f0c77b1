// Programs that edit files where they are.
import { isKnown } from '../../model/unknown.ts';
import { applyCodexPatch, applyUnifiedDiff } from '../patch.ts';
import type { Program } from '../process.ts';
import { sed } from './sed.ts';

/** ed, ex and vim, driven by `-c` and by standard input. */
const editor: Program = (process) => {
  const options = process.options('c|cmd= u= S=');
  const typed = options.operands.filter((operand) => operand.startsWith('+')).map((operand) => operand.slice(1));
  // The lines that `a`, `i` and `c` insert are text.
  const commands = [...options.values('cmd'), ...typed, process.input.rest()]
    .join('\n')
    .replace(/^[\d$,.]*[aic]\n[^]*?^\.$/gm, '');
  for (const [, text = ''] of commands.matchAll(/^:?(?:silent!? *|r(?:ead)? *)?!(.+)/gm)) process.sh(text);
  for (const [, , text = ''] of commands.matchAll(
    /^:?(?:(?:call|echo) system|lua (?:os\.execute|vim\.fn\.system))\((["'])(.*)\1\)/gm,
  ))
    process.sh(text);
  const files = options.operands.filter((operand) => !/^[+-]/.test(operand));
  const saves = [...commands.matchAll(/(?:^|\|) *:?(?:w|wq|x|write|update|saveas)a?!?(?: +([^\s|!]+))? *(?=$|\|)/gm)];
  return process.rewrite(saves.flatMap(([, file]) => file ?? files));
};

const convertsLineEnds: Program = (process) => {
  const options = process.options('i|info? n|newfile');
  return process.rewrite(options.has('info') ? [] : options.operands.slice(options.has('newfile') ? 1 : 0));
};

const applyPatch: Program = (process) => {
  applyCodexPatch(process, process.args[0] ?? process.input.rest());
  return {};
};

export const EDITORS: Record<string, Program> = {
  sed,
  ed: editor,
  ex: editor,
  vi: editor,
  vim: editor,
  nvim: editor,
  dos2unix: convertsLineEnds,
  unix2dos: convertsLineEnds,
  sd(process) {
    const options = process.options('p|preview f|flags= n=');
    return options.has('preview') || options.operands.length < 3
      ? undefined
      : process.rewrite(options.operands.slice(2));
  },
  shuf(process) {
    process.rewrite(process.options('o|output= n= i=').values('output'));
    return undefined;
  },
  yq(process) {
    const options = process.options('i|inplace o= p=');
    return options.has('inplace')
      ? process.rewrite(options.operands.slice(1).filter((file) => process.disk.typeOf(process.path(file))))
      : undefined;
  },
  json(process) {
    const options = process.options('I|in-place f= e= c=');
    return options.has('in-place') ? process.rewrite(options.values('f')) : undefined;
  },
  dasel(process) {
    const options = process.options('f|file= o|out= t= v= r= w=');
    const edits = /^(?:put|delete)$/.test(options.operands[0] ?? '') && !options.has('out');
    return edits ? process.rewrite(options.values('file')) : undefined;
  },
  crudini(process) {
    const options = process.options('set|del|merge|edits format= output=');
    return options.has('edits') && !options.has('output') ? process.rewrite(options.operands.slice(0, 1)) : undefined;
  },
  'replace-in-file': (process) => process.rewrite(process.options().operands.slice(2)),
  patch(process) {
    const options = process.options('p|strip= i|input= d|directory= o|output= dry-run');
    const [file, diff = options.value('input') ?? '-'] = options.operands;
    if (options.has('dry-run')) return {};
    if (file && isKnown(file)) return process.rewrite([options.value('output') ?? file]);
    applyUnifiedDiff(process, process.read(diff), Number(options.value('strip') ?? 0), options.value('directory'));
    return {};
  },
  apply_patch: applyPatch,
  applypatch: applyPatch,
};
