// Finds the transcripts of the sessions that were started in a repository.
import fs from 'node:fs';
import path from 'node:path';
import { linesOf } from '../../audit/lines.ts';
import { findRepository, type Repository } from '../../git/repository.ts';
import { listIfExists, lstatIfExists, statIfExists } from '../../system/files.ts';
import { isTable, parseJson } from '../../system/values.ts';
import type { Format } from './formats.ts';

/** The directory is named within a transcript's first lines. */
const HEAD_LINES = 200;

/** An older kind of transcript: one JSON document, over many lines. */
export const WHOLE_SESSION_FILE = /^session-.*\.json$/;

export function transcriptsBelow(folder: string): string[] {
  return listIfExists(folder).flatMap((name) => {
    const file = path.join(folder, name);
    if (lstatIfExists(file)?.isDirectory()) return transcriptsBelow(file);
    const isTranscript = name.endsWith('.jsonl') || WHOLE_SESSION_FILE.test(name);
    return isTranscript && statIfExists(file)?.isFile() ? [file] : [];
  });
}

export function worktreeAt(folder: string | undefined, repository: Repository): Repository | undefined {
  const found = folder && path.isAbsolute(folder) ? findRepository(repository.invocation, folder) : undefined;
  return found?.commonDir === repository.commonDir ? found : undefined;
}

function firstDirectoryIn(format: Format, file: string): string | undefined {
  const descriptor = fs.openSync(file, 'r');
  try {
    let count = 0;
    for (const bytes of linesOf(descriptor)) {
      const line = bytes.includes('"cwd"') && parseJson(bytes.toString());
      const folder = isTable(line) ? format.directoryIn?.(line) : undefined;
      count += 1;
      if (folder || count > HEAD_LINES) return folder;
    }
    return undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}

export function findTranscripts(repository: Repository, formats: Format[]): string[] {
  const isInRepository = (folder: string | undefined): boolean => worktreeAt(folder, repository) !== undefined;
  return formats.flatMap((format) =>
    format.find({
      repository,
      transcriptsBelow,
      isInRepository,
      startsInRepository: (file) => isInRepository(firstDirectoryIn(format, file)),
    }),
  );
}
