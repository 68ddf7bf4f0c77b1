// The files that hold the settings of linters and type checkers.

export const BY_SECTION = 'by section';

/** A file's name, and the tool that it is for. In a file of `BY_SECTION`, each section names its own. */
const FILES: [name: RegExp, tool: string][] = [
  [/^(?:pyproject\.toml|setup\.cfg|tox\.ini|\.?mypy\.ini|\.flake8|package\.json)$/, BY_SECTION],
  [/^\.?ruff\.toml$/, 'ruff'],
  [/^pyrightconfig\.json$/, 'pyright'],
  [/^\.?pylintrc$/, 'pylint'],
  [/^[tj]sconfig(?:[.-].+)?\.json$/, 'tsc'],
  [/^(?:eslint\.config\.[cm]?[jt]s|\.eslintrc(?:\.(?:c?js|json|ya?ml))?|\.oxlintrc\.json)$/, 'eslint'],
  [/^biome\.jsonc?$/, 'biome'],
  [/^\.golangci\.(?:ya?ml|toml|json)$/, 'golangci-lint'],
  [/^\.(?:eslint|prettier|stylelint|markdownlint|semgrep)ignore$/, 'paths'],
  [/^(?:repo_config|cod(?:e|ing)-ethos\.(?:repo|pre-commit))\.ya?ml$/, 'ethos'],
];

export function toolOfFile(path: string): string | undefined {
  const name = path.slice(path.lastIndexOf('/') + 1);
  return FILES.find(([pattern]) => pattern.test(name))?.[1];
}

export interface Search {
  tool: string;
  /** The files that the tool looks for, in its own order. */
  names: string[];
  /** One in a subfolder holds for that folder. */
  nests?: boolean;
}

export const SEARCHES: Search[] = [
  { tool: 'ruff', names: ['.ruff.toml', 'ruff.toml', 'pyproject.toml'], nests: true },
  { tool: 'mypy', names: ['mypy.ini', '.mypy.ini', 'pyproject.toml', 'setup.cfg'] },
  { tool: 'pyright', names: ['pyrightconfig.json', 'pyproject.toml'] },
  { tool: 'pylint', names: ['pylintrc', '.pylintrc', 'pyproject.toml', 'setup.cfg', 'tox.ini'] },
  { tool: 'biome', names: ['biome.json', 'biome.jsonc'], nests: true },
  { tool: 'eslint', names: ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((end) => `eslint.config.${end}`) },
  {
    tool: 'eslint',
    names: [...['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((end) => `.eslintrc${end}`), 'package.json'],
    nests: true,
  },
  { tool: 'golangci-lint', names: ['json', 'toml', 'yaml', 'yml'].map((end) => `.golangci.${end}`) },
];

export const configNamesOf = (tool: string): string[] =>
  SEARCHES.flatMap((search) => (search.tool === tool ? search.names : []));

/** These hold much besides a checker's settings. */
export const isSharedName = (name: string): boolean =>
  ['pyproject.toml', 'setup.cfg', 'tox.ini', 'package.json'].includes(name);

/** Where the settings of a tool may move to when they leave a shared file: a file of its own, or pyproject.toml. */
export function newHomesOf(tool: string): string[] {
  // Teams also leave flake8 for ruff.
  const names = tool === 'flake8' ? ['.flake8', ...configNamesOf('ruff')] : configNamesOf(tool);
  return names.filter((name) => name === 'pyproject.toml' || !isSharedName(name));
}

/** Their readers refuse comments. */
export const hasNoComments = (path: string): boolean => /(?:^|\/)(?:package|biome|\.golangci)\.json$/.test(path);
