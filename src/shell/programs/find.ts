// `find`: its expression is tried on the files that are there.
import type { Stats } from 'node:fs';
import path from 'node:path';
import { isKnown, UNKNOWN } from '../../model/unknown.ts';
import { once, unique } from '../../system/values.ts';
import { wildcard } from '../../system/wildcards.ts';
import { both, either, not, type Truth } from '../conditions.ts';
import type { EntryType } from '../disk.ts';
import type { Outcome } from '../effects.ts';
import { outputOf, prints, type Process } from '../process.ts';
import { posixRegex } from '../regex.ts';
import { testStat } from './find-stat.ts';
import { unescaped } from './printers.ts';

interface Found {
  /** As `find` prints it. */
  name: string;
  type?: EntryType;
  /** Absent for a file that the command has changed. */
  stat: () => Stats | undefined;
  isPruned?: boolean;
  /** A test that cannot be worked out stands between it and the actions that follow. */
  isInDoubt?: boolean;
  actions: Action[];
}

interface Action {
  primary: string;
  argv: string[];
  isBatch: boolean;
}

type Test = (found: Found) => Truth;

const WITH_VALUE =
  /^-(?:[acm](?:time|min)|newer\w*|[ac]newer|size|perm|user|group|[ug]id|links|inum|samefile|fstype|regextype|xtype|i?lname|used)$/;
const TYPES: Record<string, EntryType> = { f: 'file', d: 'directory', l: 'link' };

class Expression {
  readonly actions: Action[] = [];
  depths = { min: 0, max: Infinity };
  readonly test: Test;

  constructor(private readonly words: string[]) {
    this.test = this.alternatives();
  }

  private alternatives(): Test {
    const left = this.sequence();
    if (!/^(?:-or?|,)$/.test(this.words[0] ?? '')) return left;
    this.words.shift();
    const right = this.alternatives();
    return (found) => {
      const truth = left(found);
      return truth || either(truth, right(found));
    };
  }

  private sequence(): Test {
    const tests: Test[] = [];
    while (this.words.length > 0 && !/^(?:-or?|,|\))$/.test(this.words[0] ?? '')) tests.push(this.primary());
    return (found) => tests.reduce<Truth>((truth, test) => truth !== false && both(truth, test(found)), true);
  }

  private action(primary: string): Test {
    const end = /^-(?:exec|ok)/.test(primary)
      ? this.words.findIndex((word, at) => word === ';' || (word === '+' && this.words[at - 1] === '{}'))
      : undefined;
    const argv =
      end === undefined
        ? this.words.splice(0, { '-printf': 1, '-fprint': 1, '-fprint0': 1, '-fls': 1, '-fprintf': 2 }[primary] ?? 0)
        : this.words.splice(0, end < 0 ? Infinity : end);
    const action = { primary, argv, isBatch: end !== undefined && this.words.shift() === '+' };
    this.actions.push(action);
    return (found) => {
      found.actions.push(action);
      found.isInDoubt ||= /^(?:[ef]?grep|rg|test|\[|cmp)$/.test(argv[0] ?? '') && !action.isBatch;
      return end === undefined || undefined;
    };
  }

  private primary(): Test {
    const word = this.words.shift() ?? '';
    if (word === '!' || word === '-not') {
      const inner = this.primary();
      return (found) => not(inner(found));
    }
    if (word === '(') {
      const inner = this.alternatives();
      this.words.shift();
      return inner;
    }
    if (/^-(?:delete|f?print[0f]?|f?ls|(?:exec|ok)(?:dir)?)$/.test(word)) return this.action(word);
    if (word === '-prune') return (found) => (found.isPruned = true);
    const [, ignoresCase, subject] = /^-(i?)(name|path|wholename|regex)$/.exec(word) ?? [];
    const value =
      subject || /^-(?:type|m..depth)$/.test(word) || WITH_VALUE.test(word) ? (this.words.shift() ?? '') : '';
    if (subject) {
      const pattern =
        subject === 'regex'
          ? posixRegex(`^(${value.replace(/\\([(|)])/g, '$1')})$`, true, ignoresCase)
          : wildcard(value, ignoresCase);
      return ({ name }) =>
        isKnown(name + value) && pattern ? pattern.test(subject === 'name' ? path.basename(name) : name) : undefined;
    }
    if (word === '-type') return ({ type }) => type && value.split(',').some((letter) => TYPES[letter] === type);
    if (/^-m..depth$/.test(word)) this.depths[word === '-maxdepth' ? 'max' : 'min'] = Number(value);
    // Empty files and directories hold no work.
    if (word === '-empty') return ({ name }) => (isKnown(name) ? false : undefined);
    if (!WITH_VALUE.test(word)) return () => word !== '-false';
    return (found) => {
      const stat = found.stat();
      const truth = stat && testStat(word, value, stat);
      found.isInDoubt ||= truth === undefined && !/^-(?:user|group|[ug]id|fstype|regextype)$/.test(word);
      return truth;
    };
  }
}

function search(process: Process, start: string, { test, depths }: Expression): Found[] {
  const root = process.path(start);
  const visit = (relative: string): Found => {
    process.machine.spend(100);
    const found: Found = {
      name: relative ? `${start.replace(/\/$/, '')}/${relative}` : start,
      type: process.disk.typeOf(path.join(root, relative)),
      stat: () => process.disk.statOf(path.join(root, relative)),
      actions: [],
    };
    if ((relative ? relative.split('/').length : 0) >= depths.min && test(found) !== false) found.actions.push(PRINT);
    return found.isInDoubt && relative ? { ...found, name: `${start}/${UNKNOWN}` } : found;
  };
  // A start that is not there may have been made by then, with anything in it.
  if (!process.disk.typeOf(root)) return [visit(UNKNOWN)];
  const descends = (relative: string): boolean =>
    (relative ? relative.split('/').length : 0) < depths.max &&
    !/(?:^|\/)(?:node_modules|\.git\/objects\/\w\w)\/./.test(relative) &&
    !visit(relative).isPruned;
  return ['', ...process.disk.walk(root, descends)].map(visit);
}

/** What an expression with no action of its own does. */
const PRINT: Action = { primary: '-print', argv: [], isBatch: false };

const FORMATS: Record<string, string> = { '-print': '%p\n', '-print0': '%p\0' };

function perform(process: Process, { primary, argv, isBatch }: Action, names: string[]): Outcome {
  if (primary === '-delete') {
    // A directory goes only once it is empty, and what was in it is listed by itself.
    for (const name of names) process.remove(name, false);
    return {};
  }
  if (primary.startsWith('-f')) return process.rewrite(argv.slice(0, 1));
  if (!/^-(?:exec|ok)/.test(primary)) {
    const format = unescaped(FORMATS[primary] ?? argv[0] ?? UNKNOWN);
    const field = (name: string, letter: string): string =>
      ({ p: name, f: path.basename(name), h: path.dirname(name) })[letter] ?? UNKNOWN;
    return prints(() =>
      names.map((name) => format.replace(/%(.)/g, (_, letter: string) => field(name, letter))).join(''),
    );
  }
  // With no match the command is still looked at: an earlier part may have made files.
  const given = names.length > 0 ? names : [UNKNOWN];
  if (isBatch && !primary.endsWith('dir')) return process.exec(argv.flatMap((word) => (word === '{}' ? given : word)));
  return process.repeat(given, UNKNOWN, (name) => {
    const [cwd, file] =
      primary.endsWith('dir') && isKnown(name) ? [path.dirname(name), `./${path.basename(name)}`] : ['.', name];
    return process.exec(
      argv.map((word) => word.replaceAll('{}', () => file)),
      { cwd },
    );
  });
}

export function find(process: Process): Outcome {
  const words = process.args.filter((arg, index) => index > 1 || !/^-[HLPE]$/.test(arg));
  const count = words.findIndex((word) => /^[-!(]/.test(word));
  const starts = words.splice(0, count < 0 ? Infinity : count);
  const expression = new Expression(words);
  const found = once(() => (starts.length > 0 ? starts : ['.']).flatMap((start) => search(process, start, expression)));
  const run = (action: Action): Outcome =>
    perform(process, action, unique(found().flatMap(({ actions, name }) => (actions.includes(action) ? name : []))));
  // The disk is searched only when something is done to the files, or the list is used.
  const changes = ({ primary, argv }: Action): boolean =>
    /^-(?:delete|f)/.test(primary) ||
    (/^-(?:exec|ok)/.test(primary) && !/^(?:e?grep|rg|wc|ls|stat|file|head|tail|cat|du)$/.test(argv[0] ?? ''));
  return outputOf(
    (expression.actions.length > 0 ? expression.actions : [PRINT]).map((action) =>
      changes(action) ? run(action) : prints(() => run(action).out?.() ?? ''),
    ),
  );
}
