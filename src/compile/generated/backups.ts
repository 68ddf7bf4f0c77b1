// Where a file is kept before generated text takes its place.
import { LOCAL_FOLDER } from '../../model/markers.ts';
import { sha256 } from '../../system/builtins.ts';

/** The user's own file that ethos took over. It goes back when ethos stops generating that file. */
export const originalOf = (file: string): string => `${LOCAL_FOLDER}/replaced/${file}.orig`;

/** Text that was overwritten on request. Named by content, so that no backup replaces another. */
export const backupOf = (file: string, bytes: Buffer): string =>
  `${LOCAL_FOLDER}/backups/${file}.${sha256(bytes).slice(0, 8)}`;
