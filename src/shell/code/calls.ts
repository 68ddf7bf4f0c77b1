// What the library calls of scripting languages do to files, and which programs they start.
import { isKnown, UNKNOWN } from '../../model/unknown.ts';
import type { Process } from '../process.ts';
import { copy, keepsAccess, link, move } from '../programs/files.ts';
import { CodeReader, type CodeCall, type Value } from './evaluate.ts';
import type { Language } from './tokens.ts';

const STARTS =
  /^(?:system|popen\d?|Popen|run|call|check_call|check_output|getoutput|getstatusoutput|exec|execSync|execFile|execFileSync|spawn|spawnSync|execa|execaSync|execv?l?p?|shell_exec|passthru|capture[23]e?|Command)$/;
const REMOVES_TREE = /^(?:rmtree|rm_rf?|remove_tree|remove_dir|removeSync|rimraf|rimrafSync)$/;
const REMOVES = /^(?:remove|unlink|rm|rm_f|rmdir)(?:Sync)?$/;
const WRITES = /^(?:(?:write|append)(?:Text)?File(?:Sync)?|truncate(?:Sync)?|createWriteStream|file_put_contents)$/;

const textOf = (value: Value | undefined): string => (typeof value === 'string' ? value : UNKNOWN);

/** Calls that only build a value. */
function valueOf({ name, owner, receiver, args }: CodeCall, process: Process, cwd: string): Value | undefined {
  const [first] = args;
  if (name === 'split')
    return textOf(owner === 'shlex' || owner === 'Shellwords' ? first : receiver)
      .trim()
      .split(/\s+/);
  if (name === 'join' && Array.isArray(receiver)) return receiver.join(textOf(first ?? ','));
  if (name === 'join' && Array.isArray(first)) return first.join(textOf(receiver));
  if (name === 'joinpath') return [receiver, ...args].map(textOf).join('/');
  if (/^(?:join|resolve|Path|PurePath|Pathname|abspath|realpath|normpath|str|String)$/.test(name))
    return args.length > 0 ? args.map(textOf).join('/') : (receiver ?? '.');
  if (/^(?:expanduser|expand_path)$/.test(name))
    return textOf(first ?? receiver).replace(/^~/, process.machine.env.HOME ?? UNKNOWN);
  if (/^(?:home|homedir)$/.test(name)) return process.machine.env.HOME;
  if (/^(?:cwd|getcwd|pwd)$/.test(name)) return cwd;
  if (name === 'glob')
    return process.disk.glob(
      cwd,
      owner === 'glob' || owner === 'Dir' ? textOf(first) : `${textOf(receiver)}/${textOf(first)}`,
    );
  return undefined;
}

function start(process: Process, { name, args, named }: CodeCall, cwd: string): void {
  const [first = UNKNOWN, second] = args;
  const directory = named.get('cwd') ?? named.get('chdir');
  // Options that come from elsewhere may name another directory.
  const hasOpenOptions = named.size === 0 && args.length > 1 && args.at(-1) === UNKNOWN;
  const env = [...named]
    .filter(([key]) => /^[A-Z][A-Z\d_]+$/.test(key))
    .map(([key, value]) => [key, textOf(value)] as const);
  const options = {
    cwd: hasOpenOptions ? UNKNOWN : process.disk.resolve(cwd, textOf(directory ?? '.')),
    env: Object.fromEntries(env),
  };
  const list = Array.isArray(first)
    ? first
    : Array.isArray(second)
      ? [first, ...second]
      : (named.get('args') ?? args.filter((arg) => arg !== UNKNOWN));
  const argv = (Array.isArray(list) ? (name === 'Command' ? [first, ...list] : list) : [list]).map(textOf);
  // The exec family of Python repeats the program's name.
  if (/^exec[lv]/.test(name)) argv.shift();
  if (argv.length === 1) process.sh(argv[0] ?? '', options);
  else process.exec(argv, options);
}

function touchFiles(process: Process, { name, owner, receiver, args, named }: CodeCall, cwd: string): void {
  // A method of a path object has its file before the dot.
  const isMethod = typeof receiver === 'string' && isKnown(receiver);
  const [first = '', second = ''] = (isMethod ? [receiver, ...args] : args).map(textOf);
  const at = (file: string): string => (file.startsWith('/') || !isKnown(file.charAt(0)) ? file : `${cwd}/${file}`);
  const isFileModule = /^(?:os|shutil|fs|fsp|promises|require|File|FileUtils|Deno|Bun|Path|__import__|)$/.test(owner);
  if (!first) return;
  if (REMOVES_TREE.test(name)) process.remove(at(first), true);
  else if ((REMOVES.test(name) && (isFileModule || name !== 'remove')) || (name === 'delete' && owner === 'File'))
    process.remove(at(first), named.has('recursive'));
  else if (
    WRITES.test(name) ||
    /^write_(?:text|bytes)$/.test(name) ||
    (name === 'write' && /^(?:File|IO|Bun)$/.test(owner))
  )
    process.write(at(first), second || UNKNOWN, { append: name.startsWith('append') });
  else if (/^f?open(?:Sync)?$/.test(name)) {
    // Perl has a handle first, and its mode before the file.
    const [, perlMode, perlFile] = /^(\+?>>?)\s*(.*)/.exec(second) ?? [];
    if (perlMode) process.write(at(perlFile || textOf(args[2])));
    else if (/^(?:[wax]|r\w?\+)[bt+]*$/.test(textOf(named.get('mode') ?? second))) process.write(at(first));
    else process.note('read', process.path(at(first)));
  } else if (/^chmod(?:Sync)?$/.test(name)) {
    const [file, mode] = /^\d/.test(first) ? [second, first] : [first, second];
    if (!keepsAccess(mode)) process.note('lock', process.path(at(file)));
  } else if (!second || !(isFileModule || name === 'rename' || name.endsWith('Sync'))) return;
  else if (/^(?:rename(?:Sync)?|move|mv)$/.test(name) || (name === 'replace' && /^(?:os|Path)$/.test(owner)))
    move(process, at(first), at(second));
  else if (/^(?:copy(?:file|File|FileSync|tree|2)?|cp|cpSync)$/.test(name)) copy(process, at(first), at(second));
  else if (/^symlink(?:Sync)?$/.test(name)) link(process, first, at(second));
}

/** Records what `code` would do. A call counts wherever it stands, and one that is not recognised does nothing. */
export function followCode(process: Process, code: string, language: Language): void {
  let { cwd } = process.scope;
  const variables = new Map<string, Value>();
  const onCall = (call: CodeCall): Value | undefined => {
    const { name, owner, receiver, args } = call;
    const isEval = owner === '' && (name === 'eval' || (name === 'exec' && language === 'python'));
    if (isEval) new CodeReader(textOf(args[0]), language, onCall, variables).read();
    else if (name === 'chdir') cwd = process.disk.resolve(cwd, textOf(args[0]));
    else if (
      STARTS.test(name) &&
      (name !== 'exec' || language === 'other' || /^(?:|require|cp|child_?[pP]rocess|shell)$/.test(owner)) &&
      !Array.isArray(receiver)
    )
      start(process, call, cwd);
    else touchFiles(process, call, cwd);
    return valueOf(call, process, cwd);
  };
  new CodeReader(code, language, onCall, variables).read();
}
