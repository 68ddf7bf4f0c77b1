import type { GitCommand } from '../git/command.ts';
import type { Bundle } from '../model/bundle.ts';

/** What an agent's tool call would do, ready to be judged. */
export interface Call {
  bundle: Bundle;
  git: (GitCommand & { hasChanges(): boolean; branch(): string | undefined })[];
}
