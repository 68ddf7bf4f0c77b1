// The settings of Pyright, mypy, Ruff and Pylint.
import { stringify } from 'smol-toml';
import type { Settings } from '../../source/config-schema.ts';
import { compareText } from '../../system/values.ts';
import { iniText, withoutEmpty } from './formats.ts';

const firstFilled = (...lists: string[][]): string[] => lists.find((list) => list.length > 0) ?? [];

const sourcePaths = ({ python }: Settings): string[] =>
  firstFilled(python.source_paths, python.direct_imports.packages);

export function pyrightConfig(settings: Settings): string {
  const { style, python } = settings;
  const { pyright } = settings.tooling;
  const venvPath = pyright.venv_path || python.venv_path;
  const venv = pyright.venv || python.venv;
  const config = withoutEmpty({
    typeCheckingMode: pyright.type_checking_mode,
    include: firstFilled(pyright.include, sourcePaths(settings)),
    exclude: pyright.exclude,
    extraPaths: firstFilled(pyright.extra_paths, python.extra_paths),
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
      files: firstFilled(mypy.files, sources).join(', '),
      plugins: mypy.plugins.join(', '),
      mypy_path: firstFilled(mypy.mypy_path, python.stub_paths).join(','),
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

/** The glob for a folder and all below it, unless `isFile` says that the path names files already. */
function globOf(written: string, isFile: RegExp): string {
  const trimmed = written.replace(/^(?:\.\/)+|\/+$/g, '');
  if (trimmed === '' || trimmed === '.') return '**';
  return trimmed.endsWith('**') || (isFile.test(trimmed) && !written.endsWith('/')) ? trimmed : `${trimmed}/**`;
}

function perFileIgnores({ python, tooling: { ruff } }: Settings): Record<string, string[]> {
  const each = (paths: string[], isFile: RegExp, codes: string[]): [string, string[]][] =>
    paths.map((written) => [globOf(written, isFile), codes]);
  const sql = python.sql_centralization;
  return sortedTable([
    ...each(python.stub_paths, /\.pyi?$/, ruff.stub_per_file_ignores),
    ...each(python.test_paths, /\.pyi?$/, ruff.test_per_file_ignores),
    ...each(sql.enabled ? sql.central_paths : [], /\.[^/]*$/, ruff.sql_per_file_ignores),
    ...Object.entries(ruff.extra_per_file_ignores),
  ]);
}

/** Ruff refuses a target before 3.7. */
function ruffTarget(version: string): string {
  return /^(?:2\.\d+|3\.[0-6])$/.test(version) ? 'py37' : `py${version.replace('.', '')}`;
}

export function ruffConfig(settings: Settings): string {
  const { style } = settings;
  const { ruff } = settings.tooling;
  const bans = sortedTable(Object.entries(ruff.banned_api).map(([module, msg]) => [module, withoutEmpty({ msg })]));
  const text = stringify({
    'target-version': ruff.target_version || ruffTarget(style.python_version),
    'line-length': style.line_length,
    exclude: ruff.exclude,
    lint: {
      select: ruff.select,
      ignore: ruff.ignore,
      pylint: { 'max-args': ruff.max_args },
      ...withoutEmpty({
        'per-file-ignores': perFileIgnores(settings),
        'flake8-tidy-imports': withoutEmpty({ 'banned-api': bans }),
      }),
    },
  });
  return `${text.trimEnd()}\n`;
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
