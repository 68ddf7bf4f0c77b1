// A file of the repository that ethos is about to change.
import path from 'node:path';
import { readCheckoutFile, resolveCheckoutLinks } from '../../git/sparse.ts';
import { UsageError } from '../../model/errors.ts';
import { isInside, resolveLinks, statIfExists } from '../../system/files.ts';
import type { Invocation } from '../../system/invocation.ts';
import { decode, encode, lineEndOf, withLineEnd, type DecodedText } from '../../system/text.ts';

export interface RepoFile {
  path: string;
  /** Where a write lands, after symlinks. */
  real: string;
  bytes?: Buffer;
}

/** In any case of letters, since `.GIT` is the same folder on macOS and Windows. */
const IN_GIT_DIRECTORY = /(?:^|[\\/])\.git(?:[\\/]|$)/i;

/** Undefined when `file` leads out of the working tree, or into git's own directory. */
export function containedPath(invocation: Invocation, root: string, file: string): string | undefined {
  const real = resolveCheckoutLinks(invocation, path.resolve(root, file));
  return isInside(real, root) && !IN_GIT_DIRECTORY.test(real.slice(root.length)) ? real : undefined;
}

/** `root` must have no symlink in it. A file outside a sparse checkout is read from git, unless it holds `expected`. */
export function openRepoFile(invocation: Invocation, root: string, file: string, expected?: Buffer): RepoFile {
  const real = containedPath(invocation, root, file);
  if (!real) {
    const message = `a symlink leads this path to ${resolveLinks(path.resolve(root, file))}, and ethos writes only inside the working tree`;
    throw new UsageError({ file, message, fix: 'Replace the link with a real file or folder. Nothing was written.' });
  }
  const stat = statIfExists(real);
  if (stat && !stat.isFile())
    throw new UsageError({
      file,
      message: 'ethos needs to write a file here, but this is not a file',
      fix: 'Move it away. Nothing was written.',
    });
  return { path: file, real, bytes: readCheckoutFile(invocation, real, expected) };
}

export function textOfFile(file: RepoFile): DecodedText {
  const decoded = decode(file.bytes ?? Buffer.alloc(0));
  if (!('cause' in decoded)) return decoded;
  throw new UsageError({
    file: file.path,
    line: decoded.line,
    message: decoded.cause,
    fix: 'Save the file as UTF-8, which is what agents read. Nothing was written.',
  });
}

/** Generated text, with the line ends that the checkout gave the file it replaces. */
export function bytesReplacing(file: RepoFile, content: string): Buffer {
  return Buffer.from(withLineEnd(content, lineEndOf(file.bytes?.toString() ?? '')));
}

/** Changes the text of a file, and keeps its encoding. */
export function editedBytes(file: RepoFile, edit: (text: string) => string): Buffer {
  const decoded = textOfFile(file);
  return encode({ ...decoded, text: edit(decoded.text) });
}
