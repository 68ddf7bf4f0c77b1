// The instruction files at a repository's root, which ethos shares with the user.
import { ALL_PROVIDERS } from './all.ts';

export const ROOT_FILES = ['AGENTS.md', ...ALL_PROVIDERS.flatMap(({ docs }) => docs.rootFile ?? [])];

/** Of the agents that read only the start of AGENTS.md. */
export const READ_LIMITS = ALL_PROVIDERS.flatMap(({ title, docs }) =>
  docs.readLimit ? [{ title, ...docs.readLimit }] : [],
);

/** Every agent reads at least this far into AGENTS.md. */
export const BYTES_READ_BY_ALL = Math.min(...READ_LIMITS.map(({ bytes }) => bytes));
