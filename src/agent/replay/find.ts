// Finds the transcripts of the sessions that were started in a repository.
import fs from 'node:fs';
import path from 'node:path';
import { linesOf } from '../../audit/lines.ts';
import { findRepository, worktreeRoots, type Repository } from '../../git/repository.ts';
import type { AgentName } from '../../model/ethos.ts';
import { sha256 } from '../../system/builtins.ts';
import { listIfExists, lstatIfExists, readDisposableJson, readTextIfExists, statIfExists } from '../../system/files.ts';
import { absolutePath, homeFolder, type Invocation } from '../../system/invocation.ts';
import { isTable, parseJson, valueAt } from '../../system/values.ts';
import { directoryIn } from '../../providers/codex/transcripts.ts';

/** The directory is named within a transcript's first lines. */
const HEAD_LINES = 200;

export function transcriptsBelow(folder: string): string[] {
  return listIfExists(folder).flatMap((name) => {
    const file = path.join(folder, name);
    if (lstatIfExists(file)?.isDirectory()) return transcriptsBelow(file);
    return /\.jsonl$|^session-.*\.json$/.test(name) && statIfExists(file)?.isFile() ? [file] : [];
  });
}

export function worktreeAt(folder: string | undefined, repository: Repository): Repository | undefined {
  const found = folder && path.isAbsolute(folder) ? findRepository(repository.invocation, folder) : undefined;
  return found?.commonDir === repository.commonDir ? found : undefined;
}

function startOf(file: string): string | undefined {
  const descriptor = fs.openSync(file, 'r');
  try {
    let count = 0;
    for (const bytes of linesOf(descriptor)) {
      const line = bytes.includes('"cwd"') && parseJson(bytes.toString());
      const folder = isTable(line) ? directoryIn(line) : undefined;
      if (folder || (count += 1) > HEAD_LINES) return folder;
    }
    return undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Gemini names the directory beside its transcripts, and not in them. */
export function geminiStart(file: string): string | undefined {
  const project = /^(.*)\/chats\//.exec(file)?.[1];
  if (!project) return undefined;
  const projects = valueAt(readDisposableJson(path.join(project, '../../projects.json')), ['projects']);
  const listed = Object.entries(isTable(projects) ? projects : {}).find(([, name]) => name === path.basename(project));
  return listed?.[0] ?? readTextIfExists(path.join(project, '.project_root'))?.trim();
}

const homeOf = (invocation: Invocation, variable: string, name: string): string =>
  absolutePath(invocation, invocation.env[variable] || path.join(homeFolder(invocation), name));

const FINDERS: Record<AgentName, (repository: Repository) => string[]> = {
  claude(repository) {
    const folder = path.join(homeOf(repository.invocation, 'CLAUDE_CONFIG_DIR', '.claude'), 'projects');
    // Two directories can have the same dashed name, and a long name is cut, so this only narrows the search.
    const dashed = (name: string): string => name.replace(/[^A-Za-z0-9]+/g, '-');
    const starts = worktreeRoots(repository).map((root) => dashed(root.slice(0, 150)));
    return listIfExists(folder)
      .filter((name) => starts.some((start) => dashed(name).startsWith(start)))
      .flatMap((name) => transcriptsBelow(path.join(folder, name)))
      .filter((file) => worktreeAt(startOf(file), repository));
  },
  codex: (repository) =>
    ['archived_sessions', 'sessions']
      .flatMap((name) => transcriptsBelow(path.join(homeOf(repository.invocation, 'CODEX_HOME', '.codex'), name)))
      .filter((file) => worktreeAt(startOf(file), repository)),
  gemini(repository) {
    const folder = path.join(homeOf(repository.invocation, 'GEMINI_CLI_HOME', ''), '.gemini', 'tmp');
    // Earlier versions named a project by the hash of its directory.
    const hashes = worktreeRoots(repository).map((root) => sha256(root));
    return listIfExists(folder).flatMap((name) => {
      const chats = path.join(folder, name, 'chats/');
      return hashes.includes(name) || worktreeAt(geminiStart(chats), repository) ? transcriptsBelow(chats) : [];
    });
  },
};

export const findTranscripts = (repository: Repository, agents: readonly AgentName[]): string[] =>
  agents.flatMap((agent) => FINDERS[agent](repository));
