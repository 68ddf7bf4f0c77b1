// How `ethos replay` finds and reads an agent's past sessions. A transcript is a file of JSON lines.
import type { Repository } from '../git/repository.ts';
import type { Table } from '../system/values.ts';

/** A tool call as a transcript has it, in the agent's own spelling. */
export interface WrittenCall {
  /** The same for each time that one call is written down. */
  key?: string;
  time?: string;
  cwd?: string;
  tool: string;
  input: Table;
}

/** What a provider may ask while it looks for the transcripts of a repository. */
export interface Search {
  repository: Repository;
  /** At any depth. */
  transcriptsBelow: (folder: string) => string[];
  /** Whether `folder` is in a worktree of the repository. */
  isInRepository: (folder: string | undefined) => boolean;
  /** Whether the first directory that the transcript names is. */
  startsInRepository: (file: string) => boolean;
}

/** A user may name any file, so each reader is given every line, and passes over those of other agents. */
export interface Transcripts {
  /** The transcripts of the sessions that were started in the repository. */
  find: (search: Search) => string[];
  /** A line without one of these holds no call, and is not worth parsing. */
  marks: string[];
  isOwnLine: (line: Table) => boolean;
  /** `fileId` tells this transcript from the others. */
  callsIn: (line: Table, fileId: string) => WrittenCall[];
  /** Where the agent is from this line on. */
  directoryIn?: (line: Table) => string | undefined;
  /** For an agent that names the directory beside a transcript, and not in it. */
  directoryOfFile?: (file: string) => string | undefined;
}
