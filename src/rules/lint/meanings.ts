// What the settings of each tool mean for how strict it is.

export type Meaning =
  /** Each item is something that is not checked. With `ignoresByKey`, the last key says where. */
  | 'ignores'
  | 'ignoresByKey'
  /** Each item is something that is checked. */
  | 'requires'
  /** Shared settings, whose names hint at how strict they are. */
  | 'presets'
  /** A switch that is strict when true: off by default, or on. */
  | 'strictFlag'
  | 'defaultFlag'
  | 'laxFlag'
  /** A rule's own level, from off to error. */
  | 'severity'
  | 'maximum'
  | 'minimum'
  /** The values from lax to strict, and the default. */
  | { scale: string[]; unset: string };

/** What `strict` turns on in mypy and in TypeScript. */
export const IMPLIED_BY_STRICT =
  /^(?:disallow-(?:untyped|incomplete|subclassing|any-generics)|check-untyped|warn-(?:re[dt]|unused)|no-implicit|strict|extra-checks|noimplicit(?:any|this)|alwaysstrict|useunknown)/;

const PYRIGHT_MODE = { scale: ['off', 'basic', 'standard', 'strict', 'recommended', 'all'], unset: 'standard' };

/** Each pattern is tried on the name of a setting below its tool's section. The first that matches counts. */
export const MEANINGS: Record<string, [RegExp, Meaning][]> = {
  ruff: [
    [/^(?:lint\.)?(?:(?:extend-|extra-)?per-file-ignores)\./, 'ignoresByKey'],
    [/^(?:lint\.)?(?:extend-)?(?:ignore|exclude)$|^\w+-per-file-ignores$/, 'ignores'],
    [/^(?:lint\.)?(?:extend-)?select$/, 'requires'],
    [/^extend$/, 'presets'],
    [/(?:^|\.)max-(?!.*length)[\w-]+$/, 'maximum'],
  ],
  flake8: [
    [/^per-file-ignores\./, 'ignoresByKey'],
    [/^(?:extend-)?(?:ignore|exclude)$/, 'ignores'],
    [/^(?:extend-)?select$/, 'requires'],
    [/^max-complexity$/, 'maximum'],
  ],
  mypy: [
    [/(?:^|\.)(?:exclude(?:-patterns)?|disable-error-code|untyped-calls-exclude)$/, 'ignores'],
    [/(?:^|\.)enable-error-code$/, 'requires'],
    [/(?:^|\.)(?:ignore-(?:errors|missing-imports)|allow-[\w-]+|implicit-optional|no-strict-optional)$/, 'laxFlag'],
    [/(?:^|\.)(?:strict-optional|warn-no-return)$/, 'defaultFlag'],
    [/(?:^|\.)(?:strict[\w-]*|(?:disallow|warn|check|no-implicit|extra)-[\w-]+)$/, 'strictFlag'],
    [/^follow-imports$/, { scale: ['skip', 'silent', 'normal', 'error'], unset: 'normal' }],
  ],
  pyright: [
    [/^(?:exclude|ignore)$/, 'ignores'],
    [/^strict$/, 'requires'],
    [/^extends$/, 'presets'],
    [/^type-?checking-?mode$/, PYRIGHT_MODE],
    [/(?:^|\.)report\w+$/, 'severity'],
    [/^strict\w+$/, 'strictFlag'],
  ],
  pylint: [
    [/(?:^|\.)(?:disable|ignore|ignore-paths|ignore-patterns|ignored-modules|ignored-classes)$/, 'ignores'],
    [/(?:^|\.)(?:enable|fail-on)$/, 'requires'],
    [/(?:^|\.)(?:exit-zero|errors-only)$/, 'laxFlag'],
    [/(?:^|\.)fail-under$/, 'minimum'],
    [/(?:^|\.)max-(?!line-length)[\w-]+$/, 'maximum'],
  ],
  tsc: [
    [/^exclude$/, 'ignores'],
    [/^extends$/, 'presets'],
    [/^compileroptions\.(?:skiplibcheck|nocheck|suppress\w+|allowun\w+|nostrictgenericchecks)$/, 'laxFlag'],
    [
      /^compileroptions\.(?:strict\w*|alwaysstrict|checkjs|no(?:implicit|unused|unchecked|fallthrough|propertyaccess)\w+|exactoptional\w+|useunknown\w+)$/,
      'strictFlag',
    ],
  ],
  eslint: [
    [/^(?:overrides\.)?(?:ignores|ignorepatterns|excludedfiles)$/, 'ignores'],
    [/^(?:overrides\.)?extends$/, 'presets'],
    [/^(?:overrides\.)?rules\.(?:complexity|max-(?!len)[\w-]+)\.max$/, 'maximum'],
    [/^(?:overrides\.)?(?:rules|categories)\.[^.]+$/, 'severity'],
  ],
  biome: [
    [/^(?:files|linter)\.(?:ignore|includes)$/, 'ignores'],
    [/^(?:overrides\.)?(?:\w+\.)?linter\.(?:enabled|rules\.(?:\w+\.)?recommended)$/, 'defaultFlag'],
    [/^(?:overrides\.)?linter\.rules\.\w+(?:\.\w+(?:\.level)?)?$/, 'severity'],
  ],
  'golangci-lint': [
    [/^linters\.(?:disable|exclusions\.(?:paths|presets|rules\.(?:linters|path|text|source)))$/, 'ignores'],
    [/^(?:issues\.exclude(?:-dirs|-files|-rules\.(?:linters|path|text|source))?|run\.skip-(?:dirs|files))$/, 'ignores'],
    [/settings\.[\w-]+\.(?:excludes?|exclude-functions|disable|disabled-checks)$/, 'ignores'],
    [/^linters\.enable$/, 'requires'],
    [/^linters\.default$/, { scale: ['none', 'fast', 'standard', 'all'], unset: 'standard' }],
    [/^linters\.enable-all$/, 'strictFlag'],
    [/^linters\.disable-all$|^issues\.new$/, 'laxFlag'],
    [/^run\.(?:tests|issues-exit-code)$/, 'defaultFlag'],
    [/settings\.(?:[\w-]+\.(?:max|min)-complexity|funlen\.\w+)$/, 'maximum'],
  ],
  paths: [[/^ignore$/, 'ignores']],
  ethos: [
    [/^profile$/, { scale: ['standard', 'strict'], unset: 'standard' }],
    // These are no rules, so an empty scale keeps the patterns below from them.
    [/^(?:tooling|gemini|generate|project|style)\./, { scale: [], unset: '' }],
    [/^gate\.scope$/, { scale: ['introduced', 'whole'], unset: 'introduced' }],
    [/\.(?:exclude[\w-]*|exempt-[\w-]+|allow|skip-directories)$/, 'ignores'],
    [/^hooks\.(?:enabled-groups|fail-severity-levels)$|^git\.protected-branches$/, 'requires'],
    [/\.allow-[\w-]+$/, 'laxFlag'],
    [/\.(?:max(?:-kb)?|other-max-kb)$/, 'maximum'],
    [/\.threshold$/, 'minimum'],
    [/\.(?:enabled|mode)$|^(?!gate|hooks|agent\.rewrite)[\w-]+\.[\w-]+$/, 'severity'],
  ],
};
