eslint:
  summary: Lints JavaScript and TypeScript.
  group: web
  files: ['*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue,svelte,astro}']
  needs_project: true
  configs:
    - eslint.config.js
    - eslint.config.mjs
    - eslint.config.cjs
    - eslint.config.ts
    - eslint.config.mts
    - eslint.config.cts
    - .eslintrc
    - .eslintrc.js
    - .eslintrc.cjs
    - .eslintrc.json
    - .eslintrc.yaml
    - .eslintrc.yml
    - package.json#"eslintConfig"
  # Without --cache, ESLint deletes the cache file that it finds.
  run: [eslint, --format, json, --cache-location, '{cache}/']
  fix: [eslint, --fix, --cache-location, '{cache}/']

tsc:
  summary: Checks TypeScript's types.
  group: web-types
  files: ['*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}', 'tsconfig*.json']
  scope: project
  needs_project: true
  configs: [tsconfig.json]
  run: [tsc, --noEmit, --pretty, 'false', --incremental, --tsBuildInfoFile, '{cache}/tsbuildinfo']
  references_flag: --project
  # The project needs the declarations of those that it refers to.
  retry: { when: 'error TS6305', run: [tsc, --build, --force, --pretty, 'false'], writes: true }
  exit_codes: [0, 1, 2]
  gave_up: '^error TS|error TS6305|\.json\(\d+,\d+\): error TS'
  no_input: '^error TS18003'

biome:
  summary: Lints and formats JavaScript, TypeScript, JSON and CSS.
  group: web
  files: ['*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue,svelte,astro,json,jsonc,css,graphql}']
  needs_project: true
  configs: [biome.json, biome.jsonc, .biome.json, .biome.jsonc]
  run: [biome, check, --reporter=github, --max-diagnostics=none, --no-errors-on-unmatched, --files-ignore-unknown=true]
  fix: [biome, check, --write, --no-errors-on-unmatched, --files-ignore-unknown=true]

prettier:
  summary: Formats JavaScript, TypeScript, CSS, JSON, YAML and Markdown.
  group: format
  files:
    ['*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue,svelte,astro,json,jsonc,json5,css,scss,less,html,graphql,md,mdx,yaml,yml}']
  # It reads only the ignore file of the folder that it runs in.
  project: [.prettierignore]
  finds_configs: true
  configs:
    - .prettierrc
    - .prettierrc.json
    - .prettierrc.json5
    - .prettierrc.yaml
    - .prettierrc.yml
    - .prettierrc.toml
    - .prettierrc.js
    - .prettierrc.mjs
    - .prettierrc.cjs
    - .prettierrc.ts
    - prettier.config.js
    - prettier.config.mjs
    - prettier.config.cjs
    - prettier.config.ts
  fix: [prettier, --write, --ignore-unknown, --log-level, warn]
  exit_codes: [0]
  principles: [linting-as-code-quality-enforcement]
