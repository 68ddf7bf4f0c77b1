// How a command ends.

export interface CommandResult {
  /** Whether it succeeds. Absent when that cannot be known. */
  ok?: boolean;
  /** What it prints, which is worked out only when something uses it. */
  out?: () => string;
}

export const prints = (text: () => string): CommandResult => ({ out: text });
export const outputOf = (results: CommandResult[]): CommandResult =>
  prints(() => results.map(({ out }) => out?.() ?? '').join(''));
