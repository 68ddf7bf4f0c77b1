// Task: the tasks of a Taskfile, with those that they depend on or call.
import path from 'node:path';
import { UNKNOWN } from '../../model/unknown.ts';
import { loadYaml } from '../../system/lazy-yaml.cjs';
import { shellQuote } from '../../system/text.ts';
import { isTable, type Table } from '../../system/values.ts';
import { documentData } from '../../system/yaml-data.ts';
import type { Process, Program } from '../process.ts';
import { findAbove } from './packages.ts';
import { followScript } from './shells.ts';

const NAMES = ['Taskfile', 'taskfile'].flatMap((stem) =>
  ['yml', 'yaml', 'dist.yml', 'dist.yaml'].map((suffix) => `${stem}.${suffix}`),
);
const OPTIONS =
  't|taskfile= d|dir= C|concurrency= o|output= I|interval= l|list|a|list-all|n|status|summary|i|init|h|help|version|g|global|dry';

type Variables = Record<string, string>;

const tableOf = (value: unknown): Table => (isTable(value) ? value : {});
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? (value as unknown[]) : [value]);

function parsed(text: string): Table {
  const document = loadYaml().parseDocument(text, { schema: 'failsafe', uniqueKeys: false, logLevel: 'error' });
  return tableOf(documentData(document));
}

/** Only a plain `{{.NAME}}` is known. */
function filled(text: string, variables: Variables): string {
  return text.replace(/\{\{([^{}]*)\}\}/g, (_, inside: string) => {
    const name = /^\s*\.(\w+)\s*$/.exec(inside)?.[1] ?? '';
    return (Object.hasOwn(variables, name) ? variables[name] : undefined) ?? UNKNOWN;
  });
}

function valuesOf(process: Process, declared: unknown, variables: Variables): Variables {
  return Object.fromEntries(
    Object.entries(tableOf(declared)).map(([name, value]) => {
      const text = typeof value === 'string' ? filled(value, variables) : UNKNOWN;
      process.machine.spend(text.length + 32);
      return [name, text];
    }),
  );
}

function follow(process: Process, file: Table, names: string[], given: Variables, script?: string): void {
  const tasks = tableOf(file.tasks);
  const globals = { ...valuesOf(process, file.vars, given), ...given };
  const running = new Set<unknown>();
  const run = (name: unknown, passed: Variables): void => {
    const [, found] =
      Object.entries(tasks).find(([key, each]) => key === name || listOf(tableOf(each).aliases ?? []).includes(name)) ??
      [];
    if (found === undefined || running.has(found)) return;
    const own: Table = isTable(found) ? found : { cmds: found };
    const variables = { ...globals, ...passed };
    Object.assign(variables, valuesOf(process, own.vars, variables));
    const env = { ...valuesOf(process, file.env, variables), ...valuesOf(process, own.env, variables) };
    const cwd = process.disk.resolve(
      given.ROOT_DIR ?? '.',
      typeof own.dir === 'string' ? filled(own.dir, variables) : '.',
    );
    const perform = (step: unknown): void => {
      const { cmd, defer, task: called, vars } = tableOf(step);
      if (typeof step === 'string') process.sh(filled(step, variables), { cwd, env, script });
      else if (called !== undefined) run(called, valuesOf(process, vars, variables));
      else if (cmd ?? defer) process.machine.step(() => perform(cmd ?? defer));
    };
    const needs = listOf(own.deps ?? []).map((need) => (typeof need === 'string' ? { task: need } : need));
    running.add(found);
    for (const step of [...needs, ...listOf(own.cmds ?? own.cmd)]) process.machine.step(() => perform(step));
    running.delete(found);
  };
  for (const name of names) run(name, {});
}

export const task: Program = (process) => {
  const options = process.options(OPTIONS);
  const directory = options.value('dir');
  const file = options.value('taskfile') ?? findAbove(process, NAMES, directory);
  if (!file || options.has('dry')) return undefined;
  const words = options.operands.slice(0, options.dashesAt);
  const given: Variables = {
    ROOT_DIR: path.dirname(process.path(file)),
    CLI_ARGS: options.operands.slice(words.length).map(shellQuote).join(' '),
  };
  for (const [, name, value = ''] of words.map((word) => /^(\w+)=(.*)/s.exec(word) ?? []))
    if (name) given[name] = value;
  const names = words.filter((word) => !word.includes('='));
  return followScript(process, file, (text, script) => {
    follow(process, parsed(text), names.length > 0 ? names : ['default'], given, script);
    return undefined;
  });
};
