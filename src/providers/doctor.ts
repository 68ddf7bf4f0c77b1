import type { Table } from '../system/values.ts';
import type { InstalledHook } from './shared/hook-groups.ts';
import type { Outcome, Site } from '../install/doctor/check.ts';
import type { Dialect, Layer } from './shared/settings-layers.ts';

/** Ethos's handlers, and the file that the agent finds them in. */
export interface Found extends Layer {
  hooks: InstalledHook[];
}

/** How an agent runs a hook before its shell tool. It is kept apart from the providers, whose answers it verifies. */
export interface Protocol {
  event: string;
  tool: string;
  shell: string;
  /** The variables that the agent sets to the project's root. */
  rootVariables: string[];
  /** The reason, when the agent would take `answer` for a denial. */
  denialIn(answer: Table): unknown;
}

/** What the doctor knows about one agent CLI. */
export interface Examiner {
  dialect: Dialect;
  protocol: Protocol;
  /** The checkouts whose settings file the agent loads. A missing hook is to be installed in the last. */
  checkouts(site: Site): string[];
  /** The other files that `switches` reads. */
  switchFiles(site: Site): string[];
  /** Why the agent would pass over a well-formed settings file. */
  dropped?(site: Site, found: Found): Outcome[];
  switches(site: Site, found: Found): Outcome[];
  trust(site: Site, found: Found): Outcome | Outcome[];
}
