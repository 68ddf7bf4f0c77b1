// Reads the expression of `find` into a test that can be tried on a file.
import type { Stats } from 'node:fs';
import path from 'node:path';
import { isKnown } from '../../model/unknown.ts';
import { wildcard } from '../../system/wildcards.ts';
import type { EntryType } from '../disk.ts';
import { posixRegex } from '../regex.ts';
import { both, either, not, type Truth } from '../truth.ts';
import { testStat } from './find-stat.ts';

export interface FindAction {
  /** Such as `-delete` or `-exec`. */
  primary: string;
  argv: string[];
  /** It ends in `{} +`. */
  isBatch: boolean;
}

/** A file that is tried. The test notes in it what it has come to. */
export interface Candidate {
  /** As `find` prints it. */
  name: string;
  type?: EntryType;
  /** Undefined for a file that the command has changed. */
  stat: () => Stats | undefined;
  isPruned?: boolean;
  /** A test that cannot be worked out stands between it and the actions that follow. */
  isInDoubt?: boolean;
  actions: FindAction[];
}

type Test = (file: Candidate) => Truth;

const OR = new Set(['-o', '-or', ',']);
const ACTION = /^-(?:delete|f?print[0f]?|f?ls|(?:exec|ok)(?:dir)?)$/;
const ACTION_VALUE_COUNTS: Record<string, number> = {
  '-printf': 1,
  '-fprint': 1,
  '-fprint0': 1,
  '-fls': 1,
  '-fprintf': 2,
};
const NAME_TEST = /^-(i?)(name|path|wholename|regex)$/;
const STAT_TEST = /^-(?:[acm](?:time|min)|newer\w*|[ac]newer|size|perm|links|inum|samefile|xtype|i?lname|used)$/;
/** Nearly every file of a project passes these. */
const WIDE_TEST = /^-(?:user|group|[ug]id|fstype|regextype)$/;
/** As in `-exec grep -q x {} \; -delete`. */
const TESTING_PROGRAM = /^(?:[ef]?grep|rg|test|\[|cmp)$/;
const TYPES: Record<string, EntryType> = { f: 'file', d: 'directory', l: 'link' };

export const startsCommand = (primary: string): boolean => /^-(?:exec|ok)/.test(primary);

function nameTest(subject: string, value: string, flags: string): Test {
  const pattern =
    subject === 'regex' ? posixRegex(`^(${value.replace(/\\([(|)])/g, '$1')})$`, true, flags) : wildcard(value, flags);
  return ({ name }) =>
    isKnown(name + value) ? pattern?.test(subject === 'name' ? path.basename(name) : name) : undefined;
}

function statTest(primary: string, value: string): Test {
  return (file) => {
    const stat = file.stat();
    const truth = stat && testStat(primary, value, stat);
    if (truth === undefined) file.isInDoubt = true;
    return truth;
  };
}

export class FindExpression {
  readonly actions: FindAction[] = [];
  readonly test: Test;
  minDepth = 0;
  maxDepth = Infinity;
  private readonly words: string[];

  constructor(words: string[]) {
    this.words = [...words];
    this.test = this.alternatives();
  }

  private take(): string {
    return this.words.shift() ?? '';
  }

  private alternatives(): Test {
    const left = this.conjunction();
    if (!OR.has(this.words[0] ?? '')) return left;
    this.take();
    const right = this.alternatives();
    return (file) => {
      const truth = left(file);
      return truth || either(truth, right(file));
    };
  }

  private conjunction(): Test {
    const tests: Test[] = [];
    const isAtEnd = (word: string | undefined): boolean => word === undefined || word === ')' || OR.has(word);
    while (!isAtEnd(this.words[0])) tests.push(this.primary());
    return (file) => tests.reduce<Truth>((truth, test) => truth !== false && both(truth, test(file)), true);
  }

  private takeAction(primary: string): FindAction {
    const { words } = this;
    if (!startsCommand(primary))
      return { primary, argv: words.splice(0, ACTION_VALUE_COUNTS[primary] ?? 0), isBatch: false };
    const end = words.findIndex((word, at) => word === ';' || (word === '+' && words[at - 1] === '{}'));
    const argv = words.splice(0, end < 0 ? Infinity : end);
    return { primary, argv, isBatch: this.take() === '+' };
  }

  private action(primary: string): Test {
    const action = this.takeAction(primary);
    this.actions.push(action);
    const isTest = TESTING_PROGRAM.test(action.argv[0] ?? '') && !action.isBatch;
    return (file) => {
      file.actions.push(action);
      if (isTest) file.isInDoubt = true;
      return startsCommand(primary) ? undefined : true;
    };
  }

  private primary(): Test {
    const word = this.take();
    if (word === '!' || word === '-not') {
      const inner = this.primary();
      return (file) => not(inner(file));
    }
    if (word === '(') {
      const inner = this.alternatives();
      this.take();
      return inner;
    }
    if (ACTION.test(word)) return this.action(word);
    if (word === '-prune')
      return (file) => {
        file.isPruned = true;
        return true;
      };
    const [, caseFlag = '', subject] = NAME_TEST.exec(word) ?? [];
    if (subject) return nameTest(subject, this.take(), caseFlag);
    if (STAT_TEST.test(word)) return statTest(word, this.take());
    if (WIDE_TEST.test(word)) {
      this.take();
      return () => undefined;
    }
    if (word === '-type') {
      const letters = this.take().split(',');
      return ({ type }) => type && letters.some((letter) => TYPES[letter] === type);
    }
    // Empty files and directories hold no work.
    if (word === '-empty') return ({ name }) => (isKnown(name) ? false : undefined);
    if (word === '-mindepth') this.minDepth = Number(this.take());
    if (word === '-maxdepth') this.maxDepth = Number(this.take());
    return () => word !== '-false';
  }
}
