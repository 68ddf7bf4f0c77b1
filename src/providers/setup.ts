/** A change to a settings file that the user owns, and its inverse. Both must be idempotent. */
export interface Edit {
  /** From the repository's root. */
  file: string;
  apply(text: string, original?: string): string;
  /** `original` is the text before ethos first changed it, when that is known. Empty means that nothing is left. */
  revert(text: string, original: string | undefined): string;
}

/** The next step for a settings file that ethos cannot edit. */
export const REPAIR = 'Repair the file, then run the command again. Nothing was changed.';
