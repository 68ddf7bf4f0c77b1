/** Something the user can repair: where it is, what is wrong, and what to do next. */
export interface Problem {
  file?: string;
  line?: number;
  column?: number;
  message: string;
  fix: string;
}

export const ExitCode = { passed: 0, findings: 1, badInput: 2, couldNotCheck: 3 } as const;
export type ExitCode = (typeof ExitCode)[keyof typeof ExitCode];

export function describeProblem({ file, line, column, message, fix }: Problem): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return `${place ? `${place}: ` : ''}${message}\n  ${fix}`;
}

/** An expected failure. It is shown as its problems, without a stack trace. */
export class EthosError extends Error {
  readonly problems: Problem[];
  readonly exitCode: ExitCode;

  constructor(problems: Problem | Problem[], exitCode: ExitCode) {
    const list = [problems].flat();
    super(list.map(describeProblem).join('\n'));
    this.problems = list;
    this.exitCode = exitCode;
  }
}

/** The command line, or a file that it names, is wrong. */
export class UsageError extends EthosError {
  constructor(problems: Problem | Problem[]) {
    super(problems, ExitCode.badInput);
  }
}

/** The content of a YAML source is wrong. */
export class SourceError extends UsageError {}

/** Ethos could not do its work, which says nothing about the user's code. */
export class CouldNotCheck extends EthosError {
  constructor(problems: Problem | Problem[]) {
    super(problems, ExitCode.couldNotCheck);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Refuses a stored file that a later release wrote. */
export function requireKnownVersion(file: string, found: unknown, known: number): void {
  if (typeof found !== 'number' || found <= known) return;
  throw new UsageError({
    file,
    message: `this file has format version ${found}, and this ethos reads up to version ${known}`,
    fix: 'Upgrade ethos, then run the command again.',
  });
}
