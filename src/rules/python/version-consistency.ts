import { REGENERATE_HINT } from '../../model/markers.ts';
import { positionAt } from '../../system/text.ts';
import { touchedPaths, type Rule } from '../rule.ts';

/** Each pattern captures the major and the minor number. */
const DECLARATIONS = new Map([
  ['.python-version', /^(?:[a-z]+[-@]?)?(\d+)\.(\d+)/m],
  ['pyproject.toml', /^[ \t]*requires-python\s*=\s*["'][^"'\n]*?(?:>=|~=|==)\s*(\d+)\.(\d+)/m],
  ['mypy.ini', /^python_version\s*[=:]\s*(\d+)\.(\d+)/m],
  ['pyrightconfig.json', /"pythonVersion"\s*:\s*"(\d+)\.(\d+)/],
  ['ruff.toml', /^[ \t]*target-version\s*=\s*["']py(\d)(\d+)/m],
]);

export const versionConsistency: Rule<{ python_version: string }> = {
  id: 'python.version_consistency',
  project(project, { python_version }) {
    const concerns = (file: string): boolean => DECLARATIONS.has(file) || /\.py$|^[^/]*\.ya?ml$/.test(file);
    if (!touchedPaths(project).some(concerns)) return [];
    const present = project.entries(['']).filter((file) => DECLARATIONS.has(file));
    return [...project.readAll(present)].flatMap(({ path: file, text = '' }) => {
      const match = DECLARATIONS.get(file)?.exec(text);
      const version = match?.slice(1).join('.');
      // A generated file follows the settings, which may give one tool a version of its own.
      if (!match || version === python_version || text.slice(0, match.index).includes(REGENERATE_HINT)) return [];
      const message = `this says Python ${version}, but style.python_version is ${python_version}`;
      return [{ message, file, ...positionAt(text, match.index), key: `${file} ${message}` }];
    });
  },
};
