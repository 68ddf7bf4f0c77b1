// The settings of yamllint, golangci-lint, ESLint and editors.
import type { Settings } from '../../source/config-schema.ts';
import { textOf } from '../../source/scalars.ts';
import { isList, setValueAt, type Table } from '../../system/values.ts';
import { iniText, withoutEmpty, yamlText } from './formats.ts';

export function yamllintConfig({ style, tooling: { yamllint } }: Settings): string {
  const rules = structuredClone(yamllint.rules);
  const isLengthFree = rules['line-length'] === 'disable' || rules['line-length'] === false;
  if (!isLengthFree) setValueAt(rules, ['line-length', 'max'], style.line_length);
  return yamlText(withoutEmpty({ extends: yamllint.extends, rules }));
}

export function golangciConfig({ style, tooling }: Settings): string {
  const config: Table = { version: undefined, ...structuredClone(tooling.golangci_lint) };
  delete config.enabled;
  config.version = textOf(config.version) ?? '2';
  setValueAt(config, ['linters', 'settings', 'lll', 'line-length'], style.line_length);
  return yamlText(config);
}

/** YAML 1.1 reads an unquoted `off` as false, and ESLint takes no boolean for a severity. */
function eslintRule(setting: unknown): unknown {
  if (typeof setting === 'boolean') return setting ? 'error' : 'off';
  return isList(setting) && setting.length > 0 ? [eslintRule(setting[0]), ...setting.slice(1)] : setting;
}

/** It imports nothing, so it works wherever ESLint does. */
export function eslintConfig({ style, tooling: { eslint } }: Settings): string {
  const rules: Table = { 'max-len': ['error', { code: style.line_length, ignoreUrls: true }], ...eslint.rules };
  const config = [
    // A finding in this file could not be fixed in it.
    { ignores: ['eslint.config.mjs', ...eslint.ignores] },
    {
      files: ['**/*.{js,mjs,cjs,jsx}'],
      languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
      rules: Object.fromEntries(Object.entries(rules).map(([name, setting]) => [name, eslintRule(setting)])),
    },
  ];
  return `export default ${JSON.stringify(config, null, 2)};\n`;
}

export function editorConfig({ style, tooling: { editorconfig } }: Settings): string {
  const { indent_style, indent_size, end_of_line } = editorconfig;
  return `root = true\n\n${iniText({
    '*': {
      charset: 'utf-8',
      end_of_line,
      indent_style,
      indent_size,
      max_line_length: style.line_length,
      insert_final_newline: 'true',
      trim_trailing_whitespace: 'true',
    },
    // In these formats the white space is no matter of taste.
    '{*.go,go.mod,Makefile,makefile,GNUmakefile,*.mk}': { indent_style: 'tab' },
    '*.{yml,yaml}': { indent_style: 'space', indent_size: 2 },
    '*.{md,diff,patch}': { trim_trailing_whitespace: 'false' },
    '*.sh': { end_of_line: 'lf' },
    '*.{bat,cmd}': { end_of_line: 'crlf' },
  })}`;
}
