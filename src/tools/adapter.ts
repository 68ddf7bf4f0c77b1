// What the gate needs from a program that it runs.
import type { Outcome, Unchecked } from '../model/finding.ts';

export interface Place {
  /** Where the program runs: a snapshot, or the working tree. */
  directory: string;
  /** The user's working tree, in which programs are installed. */
  root: string;
  /** Without the variables that tie git to the user's repository. */
  env: NodeJS.ProcessEnv;
}

export interface Inspection extends Outcome {
  /** All that the program printed, for the log. */
  output: string;
}

/** `files` start at the repository's root, as do the paths of findings. A check of scope `project` is told them too. */
export interface Adapter {
  /**
   * A finding with a `tool` and a `file` is a diagnostic. Where only new findings count, the gate inspects the earlier
   * tree too, and drops those that it has.
   */
  inspect?(files: string[], place: Place): Promise<Inspection>;
  /** Rewrites the files in `place`. */
  fix?(files: string[], place: Place): Promise<Unchecked[]>;
  /** Changes whenever the installed program does. It must be quick, and is asked before there is a snapshot. */
  fingerprint(place: Place, files: string[]): string;
}
