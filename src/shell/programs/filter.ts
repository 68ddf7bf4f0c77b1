// What all programs that turn text into other text have in common.
import { derivedFrom, isKnown } from '../../model/unknown.ts';
import { COST } from '../budget.ts';
import type { Process } from '../process.ts';
import { prints, type CommandResult } from '../result.ts';

const MAX_FILTERED_LENGTH = 1 << 16;

/** Prints what `convert` makes of `files`, or of standard input. `convert` returns undefined for a use that is not modelled. */
export function filter(proc: Process, files: string[], convert: (text: string) => string | undefined): CommandResult {
  return prints(() => {
    const text = proc.readAll(files);
    proc.machine.budget.spend(Math.min(text.length, MAX_FILTERED_LENGTH) * COST.scannedCharacter);
    const canConvert = text.length <= MAX_FILTERED_LENGTH && isKnown(text) && proc.args.every(isKnown);
    return (canConvert ? convert(text) : undefined) ?? derivedFrom(text);
  });
}
