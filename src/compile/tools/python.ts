// The settings of Pyright, mypy, Ruff and Pylint.
import type { Settings } from '../../source/config-schema.ts';
import { compareText } from '../../system/values.ts';
import { iniText, withoutEmpty } from './formats.ts';
import { tomlText, type TomlTable } from './toml.ts';

const firstNonEmpty = (...lists: string[][]): string[] => lists.find((list) => list.length > 0) ?? [];

const sourcePaths = ({ python }: Settings): string[] =>
  firstNonEmpty(python.source_paths, python.direct_imports.packages);

export function pyrightConfig(settings: Settings): string {
  const { style, python } = settings;
  const { pyright } = settings.tooling;
  const venvPath = pyright.venv_path || python.venv_path;
  const venv = pyright.venv || python.venv;
  const config = withoutEmpty({
    typeCheckingMode: pyright.type_checking_mode,
    include: firstNonEmpty(pyright.include, sourcePaths(settings)),
    exclude: pyright.exclude,
    extraPaths: firstNonEmpty(pyright.extra_paths, python.extra_paths),
    // Pyright needs both or neither, and complains of an environment that is not there.
    ...(venvPath || venv ? { venvPath: venvPath || '.', venv: venv || '.venv' } : {}),
    pythonVersion: style.python_version,
    stubPath: pyright.stub_path || python.stub_paths[0],
  });
  return `${JSON.stringify(config, null, 4)}\n`;
}

export function mypyConfig(settings: Settings): string {
  const { style, python } = settings;
  const { mypy } = settings.tooling;
  // mypy splits this list at every comma, and then reads each item as a glob.
  const sources = sourcePaths(settings).map((source) => source.replaceAll(',', '?'));
  return iniText({
    mypy: {
      strict: mypy.strict,
      warn_unused_configs: mypy.warn_unused_configs,
      python_version: mypy.python_version || style.python_version,
      files: firstNonEmpty(mypy.files, sources).join(', '),
      plugins: mypy.plugins.join(', '),
      mypy_path: firstNonEmpty(mypy.mypy_path, python.stub_paths).join(','),
      exclude: mypy.exclude_patterns.join('|'),
    },
    'pydantic-mypy': mypy.plugins.includes('pydantic.mypy')
      ? { init_forbid_extra: true, init_typed: true, warn_required_dynamic_aliases: true }
      : {},
  });
}

function sortedTable<T>(entries: [string, T][]): Record<string, T> {
  return withoutEmpty(Object.fromEntries([...new Map(entries)].sort(([a], [b]) => compareText(a, b))));
}

const PYTHON_FILE = /\.pyi?$/;
const FILE_WITH_EXTENSION = /\.[^/]*$/;
const LEADING_DOT_OR_TRAILING_SLASH = /^(?:\.\/)+|\/+$/g;

/** `./tests/` gives `tests/**`. A path that matches `fileName`, such as `conftest.py`, stays as it is. */
function globOf(written: string, fileName: RegExp): string {
  const trimmed = written.replace(LEADING_DOT_OR_TRAILING_SLASH, '');
  if (trimmed === '' || trimmed === '.') return '**';
  const namesFiles = trimmed.endsWith('**') || (fileName.test(trimmed) && !written.endsWith('/'));
  return namesFiles ? trimmed : `${trimmed}/**`;
}

function perFileIgnores({ python, tooling: { ruff } }: Settings): Record<string, string[]> {
  const ignoring = (paths: string[], fileName: RegExp, codes: string[]): [string, string[]][] =>
    paths.map((written) => [globOf(written, fileName), codes]);
  const sql = python.sql_centralization;
  return sortedTable([
    ...ignoring(python.stub_paths, PYTHON_FILE, ruff.stub_per_file_ignores),
    ...ignoring(python.test_paths, PYTHON_FILE, ruff.test_per_file_ignores),
    ...ignoring(sql.enabled ? sql.central_paths : [], FILE_WITH_EXTENSION, ruff.sql_per_file_ignores),
    ...Object.entries(ruff.extra_per_file_ignores),
  ]);
}

const BEFORE_PYTHON_3_7 = /^(?:2\.\d+|3\.[0-6])$/;

/** Ruff refuses a target before 3.7. */
function ruffTarget(version: string): string {
  return BEFORE_PYTHON_3_7.test(version) ? 'py37' : `py${version.replace('.', '')}`;
}

export function ruffConfig(settings: Settings): string {
  const { style } = settings;
  const { ruff } = settings.tooling;
  const bans = sortedTable(Object.entries(ruff.banned_api).map(([module, msg]) => [module, withoutEmpty({ msg })]));
  return tomlText({
    'target-version': ruff.target_version || ruffTarget(style.python_version),
    'line-length': style.line_length,
    exclude: ruff.exclude,
    lint: {
      select: ruff.select,
      ignore: ruff.ignore,
      pylint: { 'max-args': ruff.max_args },
      ...withoutEmpty<TomlTable>({
        'per-file-ignores': perFileIgnores(settings),
        'flake8-tidy-imports': withoutEmpty({ 'banned-api': bans }),
      }),
    },
  });
}

export function pylintConfig({ style, tooling: { pylint } }: Settings): string {
  // Pylint expands "%", and takes "#" or ";" after a space for a comment. Brackets keep them in a pattern.
  const list = (items: string[]): string =>
    items
      .join(',')
      .replaceAll('%', '%%')
      .replace(/(?<=^|\s)[#;]/g, '[$&]');
  return iniText({
    MAIN: { 'py-version': style.python_version, 'ignore-paths': list(pylint.ignore_paths) },
    'MESSAGES CONTROL': withoutEmpty({ disable: list(pylint.disable), enable: list(pylint.enable) }),
    FORMAT: { 'max-line-length': style.line_length },
    DESIGN: { 'max-args': pylint.max_args, 'max-positional-arguments': pylint.max_args },
  });
}
