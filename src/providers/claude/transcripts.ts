// Claude Code keeps ~/.claude/projects/-home-me-app/SESSION.jsonl, with lines such as:
//   {"type":"assistant","cwd":"/home/me/app","message":{"content":[{"type":"tool_use","name":"Bash","input":{…}}]}}
import path from 'node:path';
import { worktreeRoots } from '../../git/repository.ts';
import { listIfExists } from '../../system/files.ts';
import type { Table } from '../../system/values.ts';
import { textAt } from '../request.ts';
import { callKey, tableAt, tablesAt, userFolder } from '../shared/transcript-lines.ts';
import type { Search, Transcripts, WrittenCall } from '../transcripts.ts';

const dashed = (name: string): string => name.replace(/[^A-Za-z0-9]+/g, '-');

function find({ repository, transcriptsBelow, startsInRepository }: Search): string[] {
  const folder = path.join(userFolder(repository.invocation, 'CLAUDE_CONFIG_DIR', '.claude'), 'projects');
  // Two directories can have the same dashed name, and a long name is cut, so this only narrows the search.
  const prefixes = worktreeRoots(repository).map((root) => dashed(root.slice(0, 150)));
  return listIfExists(folder)
    .filter((name) => prefixes.some((prefix) => dashed(name).startsWith(prefix)))
    .flatMap((name) => transcriptsBelow(path.join(folder, name)))
    .filter(startsInRepository);
}

function callsIn(line: Table): WrittenCall[] {
  if (line.type !== 'assistant') return [];
  return tablesAt(line, 'message', 'content')
    .filter(({ type }) => type === 'tool_use')
    .map((block) => ({
      key: callKey(textAt(block, 'id'), textAt(line, 'uuid')),
      time: textAt(line, 'timestamp'),
      tool: textAt(block, 'name') ?? '',
      input: tableAt(block, 'input'),
    }));
}

export const transcripts: Transcripts = {
  find,
  marks: ['"tool_use"'],
  isOwnLine: (line) => 'sessionId' in line || (typeof line.type === 'string' && 'message' in line),
  callsIn,
  directoryIn: (line) => textAt(line, 'cwd'),
};
