// Gemini CLI keeps ~/.gemini/tmp/PROJECT/chats/session-….jsonl, with messages such as:
//   {"id":"m1","type":"gemini","toolCalls":[{"id":"c1","name":"run_shell_command","args":{…}}]}
import path from 'node:path';
import { worktreeRoots } from '../../git/repository.ts';
import { sha256 } from '../../system/builtins.ts';
import { listIfExists, readDisposableJson, readTextIfExists } from '../../system/files.ts';
import type { Table } from '../../system/values.ts';
import { textAt } from '../request.ts';
import { callKey, tableAt, tablesAt, userFolder } from '../shared/transcript-lines.ts';
import type { Search, Transcripts, WrittenCall } from '../transcripts.ts';

/** ~/.gemini/projects.json holds `{"projects": {"/home/me/app": "app"}}`. */
function directoryOfFile(file: string): string | undefined {
  const project = /^(.*)\/chats\//.exec(file)?.[1];
  if (!project) return undefined;
  const projects = tableAt(readDisposableJson(path.join(project, '../../projects.json')), 'projects');
  const listed = Object.keys(projects).find((directory) => projects[directory] === path.basename(project));
  return listed ?? readTextIfExists(path.join(project, '.project_root'))?.trim();
}

function find({ repository, transcriptsBelow, isInRepository }: Search): string[] {
  const folder = path.join(userFolder(repository.invocation, 'GEMINI_CLI_HOME', ''), '.gemini', 'tmp');
  // Earlier versions named a project by the hash of its directory.
  const hashes = worktreeRoots(repository).map((root) => sha256(root));
  return listIfExists(folder).flatMap((name) => {
    const chats = path.join(folder, name, 'chats/');
    return hashes.includes(name) || isInRepository(directoryOfFile(chats)) ? transcriptsBelow(chats) : [];
  });
}

/** A message is written again as it changes. The first time, its calls are as the model made them. */
function callsOfMessage(message: Table): WrittenCall[] {
  return tablesAt(message, 'toolCalls').map((call, index) => ({
    key: callKey(textAt(message, 'id'), textAt(call, 'id') ?? String(index)),
    time: textAt(message, 'timestamp'),
    tool: textAt(call, 'name') ?? '',
    input: tableAt(call, 'args'),
  }));
}

export const transcripts: Transcripts = {
  find,
  marks: ['"toolCalls"'],
  isOwnLine: (line) => 'sessionId' in line || 'toolCalls' in line,
  // A line is one message, a whole session, or an update of the session.
  callsIn: (line) =>
    [line, ...tablesAt(line, 'messages'), ...tablesAt(line, '$set', 'messages')].flatMap(callsOfMessage),
  directoryOfFile,
};
