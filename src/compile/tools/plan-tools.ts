// The settings files of linters: which there are, when each is wanted, and what it must not override.
import type { PlannedFile } from '../../model/plan.ts';
import type { Settings } from '../../source/config-schema.ts';
import { flagOf } from '../../source/fields.ts';
import { someOf } from '../../system/text.ts';
import type { CompileContext } from '../context.ts';
import { fileHeader, type CommentStyle } from '../header.ts';
import { LANGUAGES, projectFiles, type Language } from './languages.ts';
import { editorConfig, eslintConfig, golangciConfig, yamllintConfig } from './others.ts';
import { ownSettings, type SettingsPlaces } from './own-settings.ts';
import { mypyConfig, pylintConfig, pyrightConfig, ruffConfig } from './python.ts';

interface ToolFile {
  /** Its section of `tooling`. */
  key: keyof Settings['tooling'];
  path: string;
  /** Absent for JSON, which has no comments. */
  comments?: CommentStyle;
  /** Absent for a tool that is off by default: turning it on is reason enough. */
  language?: Language;
  write: (settings: Settings) => string;
  places: SettingsPlaces;
}

const withEndings = (stem: string, ...list: string[]): string[] => list.map((ending) => stem + ending);

const TOOL_FILES: ToolFile[] = [
  {
    key: 'pyright',
    path: 'pyrightconfig.json',
    language: 'python',
    write: pyrightConfig,
    places: { tables: ['pyright', 'basedpyright'], beatsNested: true },
  },
  {
    key: 'mypy',
    path: 'mypy.ini',
    comments: 'hash',
    language: 'python',
    write: mypyConfig,
    places: { files: ['.mypy.ini'], tables: ['mypy'], sections: { files: ['setup.cfg'], name: /^mypy(?:-|$)/ } },
  },
  {
    key: 'ruff',
    path: 'ruff.toml',
    comments: 'hash',
    language: 'python',
    write: ruffConfig,
    places: { files: ['.ruff.toml'], tables: ['ruff'] },
  },
  {
    key: 'yamllint',
    path: '.yamllint.yml',
    comments: 'hash',
    language: 'yaml',
    write: yamllintConfig,
    places: { files: withEndings('.yamllint', '', '.yaml') },
  },
  {
    key: 'golangci_lint',
    path: '.golangci.yml',
    comments: 'hash',
    language: 'go',
    write: golangciConfig,
    places: { files: withEndings('.golangci', '.yaml', '.toml', '.json') },
  },
  {
    key: 'eslint',
    path: 'eslint.config.mjs',
    comments: 'slashes',
    write: eslintConfig,
    places: {
      files: [
        ...withEndings('eslint.config', '.js', '.cjs', '.ts', '.mts', '.cts'),
        ...withEndings('.eslintrc', '', '.js', '.cjs', '.json', '.yaml', '.yml'),
      ],
      packageKey: 'eslintConfig',
    },
  },
  {
    key: 'pylint',
    path: '.pylintrc',
    comments: 'hash',
    write: pylintConfig,
    places: {
      files: ['pylintrc', 'pylintrc.toml', '.pylintrc.toml'],
      tables: ['pylint'],
      sections: { files: ['setup.cfg', 'tox.ini'], name: /^pylint(?:\.|$)/ },
    },
  },
  { key: 'editorconfig', path: '.editorconfig', comments: 'hash', write: editorConfig, places: {} },
];

export function planTools({ invocation, sources }: CompileContext): PlannedFile[] {
  const { settings, originOf } = sources.config;
  // `ethos init` writes mypy's python_version by itself.
  const isCustomised = (key: ToolFile['key']): boolean =>
    Object.keys(settings.tooling[key]).some(
      (name) => name !== 'python_version' && !originOf(['tooling', key, name]).file?.startsWith('ethos:'),
    );
  const enabled = TOOL_FILES.filter(({ key }) => flagOf(settings.tooling[key].enabled) !== false);
  const files = enabled.some(({ language }) => language) ? projectFiles(invocation, sources) : [];
  return enabled.map(({ key, path, comments, language, write, places }) => {
    const own = ownSettings(invocation, sources.root, path, places, files);
    const lacksLanguage = language && !files.some((file) => LANGUAGES[language].test(file));
    return {
      path,
      group: 'tools',
      content: (comments ? fileHeader(settings, comments) : '') + write(settings),
      shadows: own.length > 0 ? someOf(own, 3) : undefined,
      customised: isCustomised(key),
      optional: settings.generate.lean ? !isCustomised(key) : lacksLanguage,
    };
  });
}
