import { isGo } from '../code/sources.ts';
import { suppressionRule } from '../code/suppressions.ts';

export const commentSuppressions = suppressionRule('go.comment_suppressions', isGo, [
  {
    form: /^\W*nolint(?::\s*([\w-]+(?:\s*,\s*[\w-]+)*))?/,
    example: '//nolint:errcheck',
    fileWide: /^\/\/.*\s+(?:\/\/.*\s+)*package /,
  },
  {
    form: /^\W*lint:(?:file-)?ignore(?:\s+([A-Z]+\d[\w,*]*))?/,
    example: '//lint:ignore SA1019',
    fileWide: /^.*lint:file-ignore/,
  },
  { form: /^\W*(?:nosec|gosec:disable)(?::?\s*((?:G\d+[\s,]*)+))?/, example: '#nosec G304' },
  {
    form: /^\W*revive:disable[\w-]*(?::([\w,-]+))?/,
    example: '//revive:disable-line:exported',
    fileWide: /^.*revive:disable(?!-)/,
    resumedBy: /revive:enable/,
  },
]);
