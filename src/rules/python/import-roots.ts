import path from 'node:path';
import { unique } from '../../system/values.ts';

/** The folders from which an absolute import may start. */
export const importRoots = (sourcePaths: string[]): string[] =>
  unique(
    ['.', 'src', ...sourcePaths.flatMap((each) => [each, path.posix.dirname(each)])].map((each) =>
      path.posix.join(each, '.'),
    ),
  );
