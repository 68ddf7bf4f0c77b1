// Programs that edit files where they are, in ways that policy/shell/files.yaml cannot express.
import { isKnown } from '../../model/unknown.ts';
import { applyCodexPatch, applyUnifiedDiff } from '../patch.ts';
import type { Program } from '../process.ts';
import { sed } from './sed.ts';

/** The lines between ed's `a`, `i` or `c` and a lone dot, which are text. */
const INSERTED_TEXT = /^[\d$,.]*[aic]\n[^]*?^\.$/gm;
/** `:!ls`, `:silent !ls` or `:r !ls` */
const BANG_COMMAND = /^:?(?:silent!? *|r(?:ead)? *)?!(.+)/gm;
/** `:call system("ls")` or `:lua os.execute("ls")` */
const SYSTEM_CALL = /^:?(?:(?:call|echo) system|lua (?:os\.execute|vim\.fn\.system))\((["'])(.*)\1\)/gm;
/** `:wq`, or `:w FILE` */
const SAVE_COMMAND = /(?:^|\|) *:?(?:w|wq|x|write|update|saveas)a?!?(?: +([^\s|!]+))? *(?=$|\|)/gm;

/** ed, ex and vim, driven by `-c`, by `+command` and by standard input. */
const editor: Program = (proc) => {
  const options = proc.options('c|cmd= u= S=');
  const plusCommands = options.operands.filter((operand) => operand.startsWith('+')).map((operand) => operand.slice(1));
  const commands = [...options.values('cmd'), ...plusCommands, proc.input.rest()].join('\n').replace(INSERTED_TEXT, '');
  for (const [, text = ''] of commands.matchAll(BANG_COMMAND)) proc.sh(text);
  for (const [, , text = ''] of commands.matchAll(SYSTEM_CALL)) proc.sh(text);
  const opened = options.operands.filter((operand) => !/^[+-]/.test(operand));
  return proc.rewrite([...commands.matchAll(SAVE_COMMAND)].flatMap(([, file]) => file ?? opened));
};

const convertsLineEnds: Program = (proc) => {
  const options = proc.options('i|info? n|newfile');
  return options.has('info') ? {} : proc.rewrite(options.operands.slice(options.has('newfile') ? 1 : 0));
};

const applyPatch: Program = (proc) => {
  applyCodexPatch(proc, proc.args[0] ?? proc.input.rest());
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
  yq(proc) {
    const options = proc.options('i|inplace o= p=');
    // After a verb, as in `yq eval -i .a=1 FILE`, the second operand is no file either.
    return options.has('inplace')
      ? proc.rewrite(options.operands.slice(1).filter((file) => proc.exists(file)))
      : undefined;
  },
  patch(proc) {
    const options = proc.options('p|strip= i|input= d|directory= o|output= dry-run');
    const [file, diff = options.value('input') ?? '-'] = options.operands;
    if (options.has('dry-run')) return {};
    if (file && isKnown(file)) return proc.rewrite([options.value('output') ?? file]);
    applyUnifiedDiff(proc, proc.read(diff), Number(options.value('strip') ?? 0), options.value('directory'));
    return {};
  },
  apply_patch: applyPatch,
  applypatch: applyPatch,
};
