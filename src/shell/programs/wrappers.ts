// Programs that start another one: with other rights or limits, later, or again and again.
import { parseOptions } from '../../system/options.ts';
import { shellQuote } from '../../system/text.ts';
import type { Outcome } from '../effects.ts';
import type { ChildOptions, Process, Program } from '../process.ts';

/** Runs `words`, of which the first few may be NAME=value. */
export function withAssignments(process: Process, words: string[], options: ChildOptions = {}): Outcome {
  const env = { ...options.env };
  let index = 0;
  for (; /^[^=/]+=/.test(words[index] ?? ''); index += 1) {
    const [, name = '', value] = /^([^=]+)=(.*)/s.exec(words[index] ?? '') ?? [];
    env[name] = value;
  }
  return process.exec(words.slice(index), { ...options, env });
}

/** `spec` has the options that take a value, and `skip` counts the operands before the command. */
function wrapper(spec = '', skip = 0, isDetached = false): Program {
  return (process) => {
    const options = process.options(spec, true);
    const rest = options.operands.slice(skip);
    return withAssignments(process, rest.slice(rest[0] === '--' ? 1 : 0), { isDetached, cwd: options.value('chdir') });
  };
}

/** The command is shell text in an option, or else the operands. */
function takesText(spec: string, skip = 0, startsShell = false): Program {
  return (process) => {
    const first = process.options(spec, true);
    const second = parseOptions(first.operands.slice(first.operands[0] === '-' ? skip + 1 : skip), spec, true);
    const text = first.value('command') ?? second.value('command');
    if (text === undefined && startsShell && second.operands.length === 0) return process.exec(['sh']);
    return text === undefined ? process.exec(second.operands) : process.sh(text);
  };
}

const env: Program = (process) => {
  // What follows the text of -S is not an option of env's own.
  const at = process.args.findIndex((arg) => /^(?:-[iv]*S|--split-string)/.test(arg));
  const end = at + (/^(?:-[iv]*S|--split-string)$/.test(process.args[at] ?? '') ? 2 : 1);
  const isOwn = at >= 0 && process.args.slice(0, at).every((arg) => arg.startsWith('-'));
  const args = isOwn ? process.args.toSpliced(end, 0, '--') : process.args;
  const options = parseOptions(args, 'i|ignore-environment u|unset= C|chdir= S|split-string= a|argv0= P=', true);
  const isClean = options.has('ignore-environment') || options.operands[0] === '-';
  const removed = isClean ? Object.keys(process.run.env) : options.values('unset');
  const child = { env: Object.fromEntries(removed.map((name) => [name, undefined])), cwd: options.value('chdir') };
  const words = options.operands.slice(options.operands[0] === '-' ? 1 : 0);
  const split = options.value('split-string');
  if (split !== undefined)
    return process.sh(['env', split.replaceAll('\\_', ' '), ...words.map(shellQuote)].join(' '), child);
  return words.length > 0 ? withAssignments(process, words, child) : undefined;
};

const sudo: Program = (process) => {
  const options = process.options(
    'u|user= g|group= h|host= p|prompt= C= D|chdir= R= T= U= r= t= E|preserve-env? s|shell i|login l|list e|edit',
    true,
  );
  if (options.has('list', 'edit')) return undefined;
  if (!options.has('shell', 'login'))
    return withAssignments(process, options.operands, { cwd: options.value('chdir') });
  return process.sh(options.operands.length > 0 ? options.operands.map(shellQuote).join(' ') : process.input.rest());
};

const su: Program = (process) => {
  const options = process.options('c|command= s|shell= g|group= u|user=');
  if (options.has('user')) return process.exec(options.operands);
  const text = options.value('command');
  return text === undefined
    ? process.exec(['sh', ...options.operands.slice(options.operands[0] === '-' ? 2 : 1)])
    : process.sh(text);
};

const later: Program = (process) =>
  process.sh(process.read(process.options('f= q= t=').value('f') ?? '-'), { isDetached: true });

const ssh: Program = (process) => {
  const [host = '', ...words] = process.options('p= i= o= l= F= J= L= R= D= b= c= E= S= W=', true).operands;
  if (!/^(?:.*@)?(?:localhost|127\.0\.0\.1|::1)$/.test(host)) return undefined;
  return process.sh(words.length > 0 ? words.join(' ') : process.input.rest(), { cwd: process.machine.env.HOME });
};

const eachOperand =
  (spec: string): Program =>
  (process) => {
    const options = process.options(spec);
    for (const text of [...options.values('prepare'), ...options.operands]) process.sh(text);
    return undefined;
  };

const PLAIN =
  'busybox toybox unbuffer chronic ifne fakeroot eatmydata torsocks proxychains proxychains4 rlwrap valgrind dbus-run-session ssh-agent arch xcrun catchsegv nocache winpty rtk cross-env shx noglob pkexec linux64 linux32 firejail daemonize tini dumb-init with-contenv gamemoderun systemd-cat systemd-inhibit uutils coreutils';

export const WRAPPERS: Record<string, Program> = {
  ...Object.fromEntries(PLAIN.split(' ').map((name) => [name, wrapper()])),
  env,
  sudo,
  doas: sudo,
  su,
  runuser: su,
  sg: (process) =>
    process.sh(
      process.args
        .slice(1)
        .filter((arg) => arg !== '-c')
        .join(' '),
    ),
  nice: wrapper('n|adjustment='),
  ionice: wrapper('c|class= n|classdata='),
  nohup: wrapper('', 0, true),
  setsid: wrapper('', 0, true),
  timeout: wrapper('k|kill-after= s|signal=', 1, true),
  time: wrapper('f|format= o|output='),
  stdbuf: wrapper('i|input= o|output= e|error='),
  taskset: wrapper('', 1),
  chrt: wrapper('', 1),
  faketime: (process) => process.exec(process.args.slice(process.args.findIndex((arg) => !/^-[fm]$/.test(arg)) + 1)),
  chroot: wrapper('userspec=', 1),
  setarch: (process) =>
    process.exec(parseOptions(process.args.slice(process.args[0]?.startsWith('-') ? 0 : 1), '', true).operands),
  gosu: wrapper('', 1),
  caffeinate: wrapper('t= w='),
  strace: wrapper('o= e= s= p= u= E= P='),
  ltrace: wrapper('o= e= s= p= u='),
  unshare: wrapper('S= G= R= w|wd|chdir='),
  nsenter: wrapper('t|target= S= G='),
  setpriv: wrapper('reuid= regid= groups='),
  prlimit: wrapper(),
  numactl: wrapper('N= m= C='),
  retry: wrapper('t|times= d|delay='),
  'xvfb-run': wrapper('s|server-args= n|server-num= e= f='),
  'systemd-run': wrapper('p|property= u|unit= E|setenv= on-active=', 0, true),
  watchexec: (process) =>
    process.sh(process.options('w|watch= e|exts= i|ignore=', true).operands.join(' '), { isDetached: true }),
  flock: takesText('c|command= w|wait|timeout= E|conflict-exit-code=', 1),
  script: takesText('c|command= T= t? I= O= B= E= m=', 1, true),
  perf: (process) =>
    /^(?:stat|record|trace)$/.test(process.args[0] ?? '')
      ? process.exec(parseOptions(process.args.slice(1), 'e= o= r= F= p=', true).operands)
      : undefined,
  bwrap(process) {
    const { args } = process;
    let at = 0;
    for (let option = args[0]; option?.startsWith('--'); option = args[at])
      at += /bind|^--(?:setenv|symlink)$/.test(option)
        ? 3
        : /^--(?:dev|proc|tmpfs|dir|chdir|[ug]id|unsetenv)$/.test(option)
          ? 2
          : 1;
    return process.exec(args.slice(at));
  },
  sshpass: wrapper('p= f= d= P='),
  cpulimit: wrapper('l|limit='),
  'start-stop-daemon'(process) {
    const options = process.options('S|start x|exec= a|startas= p|pidfile= c|chuid= n|name= d|chdir=');
    const program = options.value('startas') ?? options.value('exec');
    return program && options.has('start')
      ? process.exec([program, ...options.operands], { cwd: options.value('chdir') })
      : undefined;
  },
  watch(process) {
    const options = process.options('n|interval= x|exec d|differences?', true);
    return options.has('exec') ? process.exec(options.operands) : process.sh(options.operands.join(' '));
  },
  entr(process) {
    const options = process.options('', true);
    return options.has('s') ? process.sh(options.operands.join(' ')) : process.exec(options.operands);
  },
  hyperfine: eachOperand('s|setup|c|cleanup|p|prepare= w|warmup= r|runs= n|command-name= S|shell='),
  concurrently: eachOperand('n|names= c|prefix-colors='),
  at: later,
  batch: later,
  crontab(process) {
    const options = process.options('u=');
    if (options.has('l', 'r', 'e')) return undefined;
    return process.sh(process.readAll(options.operands).replace(/^\s*(?:@\w+|(?:[\d*,/-]+\s+){4}\S+)\s/gm, ''), {
      isDetached: true,
    });
  },
  ssh,
};
