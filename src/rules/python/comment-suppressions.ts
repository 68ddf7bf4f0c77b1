import { isPython } from '../code/sources.ts';
import { suppressionRule } from '../code/suppressions.ts';

export const commentSuppressions = suppressionRule('python.comment_suppressions', isPython, [
  { form: /^#\s*(?:(?:ruff|flake8)\s*:\s*)?noqa(?:\s*:\s*((?:[A-Z]+\d+\b[\s,]*)+))?/i, example: '# noqa: E501' },
  { form: /^#\s*type:\s*ignore(?:\s*\[([^\]]*)\])?/, example: '# type: ignore[arg-type]' },
  { form: /^#\s*(?:pyright|ty|pyrefly):\s*ignore(?:\s*\[([^\]]*)\])?/, example: 'ignore[the-rule]' },
  { form: /^#\s*pyright:\s*((?:\w+\s*=\s*\w+[\s,]*)+)/ },
  { form: /^#\s*mypy:\s*(?:ignore[-_]errors(?:\s*=\s*\w+)?)/, example: '# type: ignore[arg-type]' },
  { form: /^#\s*mypy:\s*disable[-_]error[-_]code\s*=\s*"?([\w-]+(?:\s*,\s*[\w-]+)*)/ },
  {
    form: /^#\s*pylint:\s*(?:skip-file|disable[\w-]*(?:\s*=\s*([\w-]+(?:\s*,\s*[\w-]+)*))?)/,
    example: '# pylint: disable=unused-import',
  },
  { form: /^#\s*nosec\b(?::?\s*((?:B\d+[\s,]*)+))?/, example: '# nosec B603' },
  { form: /^#\s*noinspection\s*(\w+(?:\s*,\s*\w+)*)?/ },
]);
