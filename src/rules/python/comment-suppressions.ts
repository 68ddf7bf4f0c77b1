import { isPythonIdiom } from '../code/python-idioms.ts';
import { isPython } from '../code/sources.ts';
import { suppressionRule } from '../code/suppressions.ts';

const ALWAYS = /^/;

export const commentSuppressions = suppressionRule(
  'python.comment_suppressions',
  isPython,
  [
    {
      form: /^#\s*(?:(?:ruff|flake8)\s*:\s*)?noqa(?:\s*:\s*((?:[A-Z]+\d+\b[\s,]*)+))?/i,
      example: '# noqa: E501',
      fileWide: /^\s*#\s*(?:ruff|flake8)\s*:/i,
    },
    { form: /^#\s*type:\s*ignore(?:\s*\[([^\]]*)\])?/, example: '# type: ignore[arg-type]' },
    { form: /^#\s*(?:pyright|ty|pyrefly):\s*ignore(?:\s*\[([^\]]*)\])?/, example: 'ignore[the-rule]' },
    { form: /^#\s*pyright:\s*((?:\w+\s*=\s*\w+[\s,]*)+)/, fileWide: ALWAYS },
    { form: /^#\s*mypy:\s*(?:ignore[-_]errors(?:\s*=\s*\w+)?)/, example: '# type: ignore[arg-type]', fileWide: ALWAYS },
    { form: /^#\s*mypy:\s*disable[-_]error[-_]code\s*=\s*"?([\w-]+(?:\s*,\s*[\w-]+)*)/, fileWide: ALWAYS },
    {
      form: /^#\s*pylint:\s*(?:skip-file|disable[\w-]*(?:\s*=\s*([\w-]+(?:\s*,\s*[\w-]+)*))?)/,
      example: '# pylint: disable=unused-import',
      // Indented, or after code, it holds for its block or its line.
      fileWide: /^#\s*pylint:\s*(?:skip-file|disable(?!-next))/,
      resumedBy: /#\s*pylint:\s*enable/,
    },
    { form: /^#\s*nosec\b(?::?\s*((?:B\d+[\s,]*)+))?/, example: '# nosec B603' },
    { form: /^#\s*noinspection\s*(\w+(?:\s*,\s*\w+)*)?/ },
  ],
  isPythonIdiom,
);
