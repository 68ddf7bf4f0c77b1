// What the library calls of scripting languages do to files, and which programs they start.
import { DOWNLOADED, isKnown, UNKNOWN } from '../../model/unknown.ts';
import { escapeRegExp } from '../../system/text.ts';
import { Input, type Process } from '../process.ts';
import { copy, link, move } from '../programs/files.ts';
import { CodeReader } from './evaluate.ts';
import { gitOfLibrary } from './git-libraries.ts';
import type { Language } from './tokens.ts';
import { combine, textOf, textsIn, valueOf, type CodeCall, type Value } from './values.ts';

const STARTS =
  /^(?:system2?|popen\d?|Popen|check_call|check_output|get(?:status)?output|exec(?:File)?Sync|execFile|spawnSync|execa(?:Sync|Command|CommandSync)?|(?:exec|spawn)[lv]p?e?|posix_spawnp?|create_subprocess_\w+|shell_exec|passthru|proc_open|capture[23]e?|Command)$/;
/** These common names start a program only in code that mentions a library for it. */
const MAY_START = /^(?:run|call|exec|execute|spawn)$/;
const LIBRARIES = /subprocess|\bpty\b|pexpect|child_process|shelljs|\b(?:Bun|Deno)\./;
const REMOVES_TREE = /^(?:rmtree|rm_rf?|remove_tree|remove_dir|removeSync|emptyDir(?:Sync)?|rimraf|rimrafSync)$/;
const REMOVES = /^(?:remove|unlink|rm|rm_f|rmdir)(?:Sync)?$/;
const WRITES =
  /^(?:(?:write|append|output)(?:(?:Text)?File|Json)(?:Sync)?|truncate(?:Sync)?|createWriteStream|file_put_contents)$/;

interface Context {
  process: Process;
  language: Language;
  cwd: string;
  env: Record<string, string>;
  /** The code has flags for `os.open` that allow writing. */
  opensToWrite: boolean;
}

function start({ process, language, cwd, env }: Context, { name, args, named }: CodeCall): void {
  const directory = named.get('cwd') ?? named.get('chdir');
  const takesList = language === 'other' || /^(?:exec|spawn)l|^create_subprocess_exec/.test(name);
  // Python's exec family repeats the program's name, and its spawn family has a mode before that.
  const skipped = /^spawn[lv]/.test(name) ? 2 : /^(?:exec[lv]|posix_spawn)/.test(name) ? 1 : 0;
  // Options that come from elsewhere may name another directory.
  const hasOpenOptions = !takesList && !skipped && !directory && args.length > 1 && args.at(-1) === UNKNOWN;
  const given = [...named]
    .filter(([key]) => /^[A-Z][A-Z\d_]+$/.test(key))
    .map(([key, value]) => [key, textOf(value)] as const);
  const options = {
    cwd: hasOpenOptions ? UNKNOWN : process.disk.resolve(cwd, textOf(directory ?? '.')),
    env: { ...env, ...Object.fromEntries(given) },
    input: named.has('input') ? new Input(() => textOf(named.get('input'))) : undefined,
  };
  const own = takesList && name !== 'popen' ? args : args.slice(0, Array.isArray(args[1]) ? 2 : 1);
  const argv = textsIn(skipped ? args.slice(skipped) : [...own, named.get('args') ?? []]);
  if (argv.length === 1 || (language === 'javascript' && named.has('shell') && argv[0]?.includes(' ')))
    process.sh(argv.join(' '), options);
  else process.exec(argv, options);
}

/** Perl has a handle first, then a mode with a file or a command, together or apart. */
function perlOpen(context: Context, call: CodeCall): boolean {
  const [mode = '', ...rest] = textsIn(call.args.slice(1));
  const [, file] = /^\+?>>?\s*(.*)/s.exec(mode) ?? [];
  if (file !== undefined)
    context.process.write(context.process.disk.resolve(context.cwd, file || (rest[0] ?? UNKNOWN)));
  else if (/^\||\|$/.test(mode))
    start(context, { ...call, args: rest.length > 0 ? rest : [mode.replace(/^\||\|$/, '')] });
  else return false;
  return true;
}

function touchFiles(context: Context, call: CodeCall): void {
  const { process, language, cwd } = context;
  const { name, owner, receiver, args, named } = call;
  // A method of a path object has its file before the dot.
  const isMethod = typeof receiver === 'string' && receiver !== UNKNOWN;
  const [first = '', second = ''] = (isMethod ? [receiver, ...args] : args).map(textOf);
  const at = (file: string): string => (file.startsWith('/') || !isKnown(file.charAt(0)) ? file : `${cwd}/${file}`);
  const isFileModule = /^(?:os|shutil|fs|fsp|promises|require|File|FileUtils|Deno|Bun|Path|__import__|)$/.test(owner);
  if (!first) return;
  if (REMOVES_TREE.test(name)) process.remove(at(first), true);
  else if ((REMOVES.test(name) && (isFileModule || name !== 'remove')) || (name === 'delete' && owner === 'File'))
    for (const file of language === 'other' && !isMethod ? textsIn(args) : [first])
      process.remove(at(file), named.has('recursive'));
  else if (
    WRITES.test(name) ||
    /^write_(?:text|bytes)$/.test(name) ||
    (name === 'write' && /^(?:File|IO|Bun)$/.test(owner))
  )
    process.write(at(first), /^truncate/.test(name) || name === 'createWriteStream' ? UNKNOWN : second, {
      append: name.startsWith('append'),
    });
  else if (/^f?open(?:Sync)?$/.test(name)) {
    if (language === 'other' && perlOpen(context, call)) return;
    const mode = textOf(named.get('mode') ?? second);
    if (/^(?:[wax]|r\w?\+)[bt+]*$/.test(mode) || (owner === 'os' && context.opensToWrite)) process.write(at(first));
    else process.note('read', process.path(at(first)));
  } else if (/^chmod(?:Sync)?$/.test(name)) {
    const [file, mode] = /^\d/.test(first) ? [second, first] : [first, second];
    process.changeMode(at(file), mode);
  } else if (!second || !(isFileModule || name === 'rename' || name.endsWith('Sync'))) return;
  else if (/^(?:rename(?:Sync)?|move|mv)$/.test(name) || (name === 'replace' && /^(?:os|Path)$/.test(owner)))
    move(process, at(first), at(second));
  else if (/^(?:copy(?:file|File|FileSync|tree|2)?|cp|cpSync)$/.test(name)) copy(process, at(first), at(second));
  else if (/^symlink(?:Sync)?$/.test(name)) link(process, first, at(second));
}

function startsProgram({ name, owner, receiver }: CodeCall, code: string, language: Language): boolean {
  if (Array.isArray(receiver)) return false;
  if (STARTS.test(name) || /^(?:git\.execute|System\.(?:cmd|shell))$/.test(`${owner}.${name}`)) return true;
  if (!MAY_START.test(name)) return false;
  if (language === 'other')
    return name === 'execute' ? owner === 'os' : /^(?:exec|spawn)$/.test(name) && /^(?:|Kernel|Process)$/.test(owner);
  const isModule = new RegExp(
    String.raw`\b(?:as|import) ${escapeRegExp(owner)}\b|\b${escapeRegExp(owner)} *(?:=> |= *(?:require|await)\b)`,
  );
  return (
    LIBRARIES.test(code) &&
    name !== 'execute' &&
    owner !== 'asyncio' &&
    (/^(?:|require|__import__|Bun|Deno)$/.test(owner) || LIBRARIES.test(owner) || isModule.test(code))
  );
}

/** awk's `print`, when it goes to a file or a command. */
function redirect({ process }: Context, { named }: CodeCall, text: string): void {
  const [file, command] = [named.get('>') ?? named.get('>>'), named.get('|')];
  if (file) process.write(textOf(file));
  if (command) process.sh(textOf(command), { input: new Input(() => text) });
}

/**
 * Records what `code` would do, and returns what it prints. A call counts in whichever branch it stands, and one that
 * is not recognised does nothing.
 */
export function followCode(
  process: Process,
  code: string,
  language: Language,
  variables = new Map<string, Value>(),
): string {
  const { machine, disk } = process;
  const context: Context = {
    process,
    language,
    cwd: process.scope.cwd,
    env: {},
    opensToWrite: /O_(?:WRONLY|RDWR|TRUNC)/.test(code),
  };
  const printed: string[] = [];
  let opened: string | undefined;
  const onCall = (call: CodeCall): Value | undefined => {
    const { name, owner, args, named } = call;
    const first = textOf(args[0]);
    const git = gitOfLibrary(call, code);
    if (name === 'getenv' || (name === 'get' && owner === 'environ'))
      return new Map(Object.entries({ HOME: machine.env.HOME, ...process.run.env, ...context.env })).get(first);
    if (name === 'putenv') context.env[first] = textOf(args[1]);
    else if (name === 'update' && owner === 'environ')
      for (const [key, value] of named) context.env[key] = textOf(value);
    else if (/^(?:eval|exec)$/.test(name) && first === DOWNLOADED) process.exec([DOWNLOADED]);
    else if (name === 'chdir') context.cwd = disk.resolve(context.cwd, first);
    else if (owner === '' && (name === 'eval' || (name === 'exec' && language === 'python')))
      machine.step(() => new CodeReader(machine, first, language, onCall, variables).read());
    else if (/^(?:print|puts)$/.test(name) || (name === 'log' && owner === 'console')) {
      const text = `${args.map(textOf).join(' ')}\n`;
      printed.push(named.size > 0 ? UNKNOWN : text);
      redirect(context, call, text);
    } else if (name === 'printf') redirect(context, call, textOf(combine(first, '%', args.slice(1))));
    else if (name === 'write' && owner === 'open' && opened) process.write(opened, first);
    else if (git) process.exec(['git', ...git.args], { cwd: git.isHere ? context.cwd : UNKNOWN });
    else if (startsProgram(call, code, language)) {
      start(context, call);
      printed.push(UNKNOWN);
    } else touchFiles(context, call);
    opened = name === 'open' && args[1] === 'w' ? disk.resolve(context.cwd, first) : opened;
    return valueOf(call, process, context.cwd);
  };
  const reader = new CodeReader(machine, code, language, onCall, variables);
  reader.read();
  const { outline } = reader;
  const isSure =
    printed.length === 1 &&
    !/\b(?:for|stdout|printf)\b/.test(code) &&
    !outline.hasChoice({ from: 0, to: outline.tokens.length });
  return isSure ? printed.join('') : UNKNOWN;
}
