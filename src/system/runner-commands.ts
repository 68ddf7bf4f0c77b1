// A CI runner obeys commands that it finds in a job's output, and a file name or a tool's message could spell one.
// https://github.com/actions/runner/blob/main/src/Runner.Common/ActionCommand.cs

/** `  ::stop-commands::x` counts at the start of a line, after any white space. */
const LEADING_COMMAND = /^([^\S\r\n]*):(?=:[^\n]*::)/gm;
/** `##[error]x`, Azure's `##vso[task.complete]` and `##teamcity[buildStatus]` count anywhere in a line. */
const INLINE_COMMAND = /#(?=#(?:vso|teamcity)?\[ *[a-z])/gi;

/** The escapes are also those of JSON and TOON, in which a command can stand only inside a quoted string. */
export const escapeInlineCommands = (text: string): string => text.replace(INLINE_COMMAND, '\\u0023');

export const escapeRunnerCommands = (text: string): string =>
  escapeInlineCommands(text).replace(LEADING_COMMAND, '$1\\u003a');
