import { linesOf, readSettings } from '../../syntax/settings.ts';
import { isForeign } from '../code/sources.ts';
import type { Rule } from '../rule.ts';

interface Options {
  allowed_ignore_patterns: string[];
  allowed_exclude_patterns: string[];
  allowed_mypy_missing_imports: string[];
}

const PER_FILE_IGNORES = /^tool\.(?:ruff(?:\.lint)?|mypy)\.(?:extend-)?per-file-ignores\./;
const EXCLUDED_PATHS =
  /^tool\.(?:ruff(?:\.lint|\.format)?\.(?:extend-)?exclude|mypy\.exclude|pyright\.(?:exclude|ignore)|pylint\.(?:[^.]+\.)?ignore[\w-]*)$/;
const MYPY_OVERRIDES = /^tool\.mypy\.overrides\.(?:ignore-errors|ignore-missing-imports|disable-error-code)$/;

export const pyprojectIgnores: Rule<Options> = {
  id: 'python.pyproject_ignores',
  applies: (path) => /(?:^|\/)pyproject\.toml$/.test(path) && !isForeign(path),
  async file({ path, text = '' }, options) {
    if (!/ignore|exclude|disable/.test(text)) return [];
    const allowed = [...options.allowed_ignore_patterns, ...options.allowed_exclude_patterns];
    const lineByMessage = new Map<string, number | undefined>();
    for (const setting of (await readSettings(path, text)) ?? []) {
      const { name, keys, value, scopes } = setting;
      const key = keys.at(-1) ?? '';
      const note = (message: string): void => {
        if (!lineByMessage.has(message)) lineByMessage.set(message, linesOf(setting, text)[1]);
      };
      if (PER_FILE_IGNORES.test(name) && !allowed.includes(key)) note(`${keys[1]} ignores findings in ${key}`);
      if (EXCLUDED_PATHS.test(name) && value !== 'false' && !allowed.includes(value))
        note(`${keys.slice(1).join('.')} has ${value}`);
      if (!MYPY_OVERRIDES.test(name) || value === 'false') continue;
      const exempt = name.endsWith('imports') ? options.allowed_mypy_missing_imports : [];
      for (const module of scopes.filter((scope) => !exempt.includes(scope))) note(`mypy sets ${key} for ${module}`);
    }
    return [...lineByMessage].map(([message, line]) => ({ message, line, key: message }));
  },
};
