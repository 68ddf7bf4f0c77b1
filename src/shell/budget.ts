// Bounds the work of one analysis, so that no command can keep it busy.
import { TooComplex } from './effects.ts';

const MAX_DEPTH = 200;
const MAX_STEPS = 60_000;
const MAX_CHARACTERS = 32 << 20;
const PLENTIFUL_STEPS = 4000;
const PLENTIFUL_CHARACTERS = MAX_CHARACTERS / 4;

/** This many rounds of a loop are followed even when the budget runs low. */
export const SHORT_LOOP = 8;

/** What a piece of work costs, counted in characters of plain text. */
export const COST = {
  readCharacter: 1 / 8,
  /** Split into words, or searched. */
  scannedCharacter: 4,
  parsedCharacter: 16,
  argument: 8,
  variable: 16,
  expression: 32,
  listItem: 64,
  file: 100,
  word: 128,
};

export class Budget {
  private depth = 0;
  private steps = 0;
  private characters = 0;

  /** So much has been followed that a long loop now gets only one more round, with unknown values. */
  get isRunningLow(): boolean {
    return this.steps > PLENTIFUL_STEPS || this.characters > PLENTIFUL_CHARACTERS;
  }

  /** Counts `work` as one step, one level deeper. */
  step<T>(work: () => T): T {
    if (this.depth >= MAX_DEPTH) throw new TooComplex('it nests too deeply');
    this.steps += 1;
    if (this.steps > MAX_STEPS) throw new TooComplex('it runs too many commands');
    this.depth += 1;
    try {
      return work();
    } finally {
      this.depth -= 1;
    }
  }

  spend(characters: number): void {
    this.characters += characters;
    if (this.characters > MAX_CHARACTERS) throw new TooComplex('it produces too much text');
  }

  /** Returns a function that gives back all that is spent from now on. */
  prepareRefund(): () => void {
    const { steps, characters } = this;
    return () => {
      this.steps = steps;
      this.characters = characters;
    };
  }
}

const ENGINE_LIMIT = /call stack|Invalid (?:string|array) length|too (?:large|big|many)/i;

/** Whether the stack, a string or an array has outgrown what Node allows. Any other RangeError is a bug. */
export const isEngineLimit = (error: unknown): boolean =>
  error instanceof RangeError && ENGINE_LIMIT.test(error.message);
