import type { Outcome } from '../effects.ts';
import type { Process } from '../process.ts';

/** A program rewrites each of `files`. `contentOf` gives the result where that can be known. */
export function inPlace(process: Process, files: string[], contentOf?: (file: string) => string | undefined): Outcome {
  for (const file of files) process.write(file, contentOf?.(file));
  return {};
}
