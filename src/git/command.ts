// A git command line, read as git reads it.
import type { Options } from '../system/options.ts';

export interface GitCommand {
  /** The subcommand, after aliases. */
  name: string;
  /** What follows the subcommand. */
  args: string[];
  options: Options;
  /** The options before the subcommand. */
  globals: Options;
}
