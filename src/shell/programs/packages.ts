// npm and its like: the scripts of package.json, and the commands that they start directly.
import path from 'node:path';
import { isKnown } from '../../model/unknown.ts';
import { parseOptions } from '../../system/options.ts';
import { shellQuote } from '../../system/text.ts';
import { isTable, valueAt } from '../../system/values.ts';
import type { Outcome } from '../effects.ts';
import { outputOf, type Process, type Program } from '../process.ts';
import { parsedJson } from './filters.ts';
import { followScript } from './shells.ts';

const MAX_NESTED_SCRIPTS = 8;

/** The nearest file of one of `names`, in `directory` or above it. */
export function findAbove(process: Process, names: string[], directory = '.'): string | undefined {
  for (let folder = process.path(directory); folder.startsWith('/') && isKnown(folder); folder = path.dirname(folder)) {
    const file = names.map((name) => path.join(folder, name)).find((each) => process.disk.typeOf(each));
    if (file || folder === '/' || !process.isDirectory(folder)) return file;
  }
  return undefined;
}

/** Runs those of `names` that the package has; `args` go to `main`. Undefined when it has none. */
function runScripts(
  process: Process,
  names: string[],
  directory?: string,
  main?: string,
  args: string[] = [],
): Outcome | undefined {
  const manifest = findAbove(process, ['package.json'], directory);
  // The chain of scripts that are running, which ends one that starts itself.
  const running = process.run.env.npm_lifecycle_event?.split(' ') ?? [];
  if (!manifest || running.length > MAX_NESTED_SCRIPTS) return undefined;
  return followScript(process, manifest, (text, script) => {
    const scripts = valueAt(parsedJson(text), ['scripts']);
    if (main !== undefined && typeof valueAt(scripts, [main]) !== 'string') return undefined;
    const outcomes = names.flatMap((name) => {
      const command = valueAt(scripts, [name]);
      if (typeof command !== 'string' || running.filter((each) => each === name).length > 1) return [];
      return process.sh([command, ...(name === main ? args.map(shellQuote) : [])].join(' '), {
        cwd: path.dirname(manifest),
        env: { npm_lifecycle_event: [...running, name].join(' ') },
        script: script && `${script}#${name}`,
      });
    });
    return outputOf(outcomes);
  });
}

export function runScript(process: Process, [name = '', ...args]: string[], directory?: string): Outcome | undefined {
  const names = process.args.includes('--ignore-scripts') ? [name] : [`pre${name}`, name, `post${name}`];
  return runScripts(
    process,
    names,
    directory,
    name,
    args.filter((arg) => arg !== '--'),
  );
}

/** Runs the command that a JSON file like package.json has under `key` and `name`. */
export function runListed(process: Process, fileName: string, key: string, name: string): Outcome | undefined {
  const file = findAbove(process, [fileName]);
  if (!file || process.run.env.npm_lifecycle_event === name) return undefined;
  return followScript(process, file, (text, script) => {
    const commands = [valueAt(parsedJson(text), [key, name])].flat().filter((each) => typeof each === 'string');
    return process.sh(commands.join('\n'), { cwd: path.dirname(file), env: { npm_lifecycle_event: name }, script });
  });
}

function runPackage(process: Process, args: string[]): Outcome {
  const options = parseOptions(args, 'c|call= p|package= w|workspace=', true);
  const [name = '', ...rest] = options.operands;
  const text = options.value('call') ?? (/\s/.test(name) ? name : undefined);
  if (text !== undefined) return process.sh(text);
  return process.exec([name.replace(/(?<=.)@[^/]*$/, ''), ...rest.slice(rest[0] === '--' ? 1 : 0)]);
}

/** `npm pkg set scripts.NAME=COMMAND` */
function setScripts(process: Process, settings: string[]): undefined {
  const file = findAbove(process, ['package.json']);
  const manifest = file && parsedJson(process.read(file));
  const added = settings.flatMap((setting): [string, string][] => {
    const [, name, command = ''] = /^scripts\.([^=]+)=(.*)/s.exec(setting) ?? [];
    return name ? [[name, command]] : [];
  });
  if (!file || !isTable(manifest) || added.length === 0) return;
  manifest.scripts = { ...(isTable(manifest.scripts) ? manifest.scripts : {}), ...Object.fromEntries(added) };
  process.write(file, `${JSON.stringify(manifest, undefined, 2)}\n`);
}

export const packageManager: Program = (process) => {
  const isNpm = process.run.program === 'npm';
  const options = process.options(`C|dir|cwd|prefix= F|filter= ${isNpm ? 'w|workspace=' : ''}`, true);
  const [verb = '', ...args] = options.operands;
  const directory = options.value('prefix');
  if (/^(?:exec|x|dlx)$/.test(verb)) return runPackage(process, args);
  if (verb === 'pkg' && args[0] === 'set') return setScripts(process, args);
  if (options.has('workspace', 'filter')) return undefined;
  // A project's own install scripts, such as one that sets up hooks, are not the caller's doing unless it wrote them.
  if (/^(?:|i|install|ci)$/.test(verb))
    return process.disk.changed.has(process.path(`${directory ?? '.'}/package.json`)) &&
      !args.includes('--ignore-scripts')
      ? runScripts(process, ['preinstall', 'install', 'postinstall', 'prepare'], directory)
      : undefined;
  const isExplicit = /^run(?:-script)?$/.test(verb);
  const isOwnCommand = isNpm
    ? !/^(?:test|start|stop)$/.test(verb)
    : /^(?:add|remove|rm|link|patch|update|publish|env)$/.test(verb);
  if (!isExplicit && isOwnCommand) return undefined;
  const words = isExplicit ? parseOptions(args, '', true).operands : options.operands;
  // npm keeps the options before `--` for itself.
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  const passed = isNpm ? words.filter((word, at) => at > end || !word.startsWith('-')) : words;
  return runScript(process, passed, directory) ?? (isNpm ? undefined : process.exec(words));
};

const runAll: Program = (process) =>
  outputOf(process.options().operands.map((task) => runScript(process, task.split(' ')) ?? {}));

export const PACKAGE_MANAGERS: Record<string, Program> = {
  npm: packageManager,
  pnpm: packageManager,
  yarn: packageManager,
  npx: (process) => runPackage(process, process.args),
  pnpx: (process) => runPackage(process, process.args),
  bunx: (process) => runPackage(process, process.args),
  'npm-run-all': runAll,
  'run-s': runAll,
  'run-p': runAll,
};
