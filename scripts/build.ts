// Builds dist/: a self-contained set of CommonJS files that needs no node_modules.
import { build, type BuildOptions, type Metafile } from 'esbuild';
import micromatch from 'micromatch';
import fs from 'node:fs';
import path from 'node:path';
import * as zod from 'zod';
import { dataFileOf } from '../src/source/shipped.ts';
import { readYamlData } from '../src/source/yaml-file.ts';
import { WASM_SOURCES } from '../src/syntax/trees.ts';
import { groupBy } from '../src/system/values.ts';
import { writeLibraryFace } from './library.ts';
import {
  chunkOf,
  shadowedGlobals,
  lateBuiltins,
  MCP_SDK,
  parsedAhead,
  precompiled,
  sharedBuiltins,
  VENDORED,
  vendored,
} from './plugins.ts';
import { buildInParts } from './split.ts';

const buildId = process.argv[2] ?? 'development';
const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8')) as { version: string };

const ENTRIES = ['ethos', 'coding-ethos', 'agent-hook', 'git-hook', 'git'];

/** What the agent hook needs for few commands, or for rules that are off by default. */
const RARE = [
  'shell/programs/{archivers,awk,downloaders,editors,encoders,feeders,files,find,just,make,sed,shells}',
  'shell/programs/{task,terminals,wrappers}',
  'shell/{arithmetic,braces,loops,parameters,patch,regex,builtins/variables,code/follow}',
  'agent/{exceptions,file-tools,git/output,providers/claude-permissions,providers/codex-permissions}',
  'rules/{agent/allowed-domains,agent/mcp-tools,own/command,own/text}',
  'rules/shell/{allowed-commands,background-git,forbidden-strings}',
  'rules/filesystem/{protected-branch-write,secret-read}',
  '{audit/outputs,git/clean,git/reach,git/run,git/sparse,git/trees,install/idle,system/secret-patterns}',
].flatMap((files) => micromatch.braces(`src/${files}.ts`, { expand: true }));

const PROGRAMS = 'src/gate/programs/check-programs.ts';

/** Gives a chunk the form that src/bin/loader.ts reads without decoding or joining: one function, in ASCII. */
function wrapChunk(file: string): void {
  // Only regular expressions still hold other characters, and an escape means the same there.
  const ascii = fs
    .readFileSync(file, 'utf8')
    .replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  fs.writeFileSync(file, `(function(module,exports,require,__dirname){${ascii}\n})`);
}

/** Of zod, only the names that the sources use: the rest, with its many locales, would take longer to load than all else. */
function vendorEntry(name: string): string {
  if (name === MCP_SDK) return ['mcp', 'stdio'].map((part) => `export * from '${name}/server/${part}.js';`).join('');
  if (name !== 'zod') return `module.exports = require('${name}');`;
  const sources = fs.readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
  const text = sources.map((file) => fs.readFileSync(`src/${file}`, 'utf8')).join('');
  const used = Object.keys(zod).filter((key) => key !== 'core' && new RegExp(`\\bz\\s*\\.${key}\\b`).test(text));
  return `export { ${used.join(', ')} } from 'zod';`;
}

const common: BuildOptions = {
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  minify: true,
  legalComments: 'none',
  external: ['chunk:*'],
  metafile: true,
  logLevel: 'warning',
  // `import()` becomes a lazy `require`, which spares Node's ES module loader.
  supported: { 'dynamic-import': false },
  define: { 'import.meta.dirname': '__dirname', ETHOS_BUILD: JSON.stringify({ id: buildId, version }) },
};

function licenceNotices(metafiles: Metafile[]): string {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  folders.add('node_modules/@vscode/tree-sitter-wasm');
  return [...folders]
    .sort()
    .map((folder) => {
      const manifest = JSON.parse(fs.readFileSync(`${folder}/package.json`, 'utf8')) as Record<string, string>;
      const file = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
      const text = file ? fs.readFileSync(path.join(folder, file), 'utf8') : '';
      return `== ${manifest.name} ${manifest.version} (${manifest.license})\n\n${text}`;
    })
    .join('\n');
}

const own: BuildOptions = {
  ...common,
  plugins: [parsedAhead, precompiled, vendored, sharedBuiltins, lateBuiltins, shadowedGlobals],
};

fs.rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  build({
    ...own,
    entryPoints: ['src/bin/coding-ethos.ts', 'src/library/index.ts'],
    entryNames: '[name]',
    outdir: 'dist/chunks',
    outExtension: { '.js': '.cjs' },
  }),
  buildInParts('ethos', own, {
    also: ['src/commands/check.ts', 'src/report/human.ts', 'src/report/toon.ts', 'src/report/json.ts'],
    rare: [PROGRAMS, 'src/commands/lint.ts'],
  }),
  buildInParts('agent-hook', own, { eager: ['src/commands/agent-hook/before.ts'], rare: RARE }),
  // The same program, arranged for the events that judge no call.
  buildInParts('agent-event', own, {
    entry: 'src/bin/agent-hook.ts',
    eager: ['src/commands/agent-hook/others.ts', 'src/agent/course/after.ts', 'src/agent/course/feedback.ts'],
  }),
  buildInParts('git-hook', own, { rare: [PROGRAMS] }),
  buildInParts('git', own),
  build({
    ...common,
    stdin: { contents: "module.exports = require('./src/bin/loader.ts').library();", resolveDir: '.' },
    outfile: 'dist/index.cjs',
  }),
  ...VENDORED.map((name) =>
    build({
      ...common,
      stdin: { contents: vendorEntry(name), resolveDir: '.' },
      outfile: `dist/chunks/${chunkOf(name)}.cjs`,
    }),
  ),
  ...ENTRIES.map((name) =>
    build({
      ...common,
      stdin: {
        contents: `import './src/bin/node-version.ts'; import { start } from './src/bin/loader.ts'; start('${name}');`,
        resolveDir: '.',
      },
      banner: { js: '#!/usr/bin/env node' },
      // By this line hooks/run.sh knows that the file is whole.
      footer: { js: '//end' },
      outfile: `dist/${name}.cjs`,
      plugins: [sharedBuiltins],
    }),
  ),
]);

for (const name of fs.readdirSync('dist/chunks')) wrapChunk(`dist/chunks/${name}`);

// The shipped YAML never changes after the build, so it is parsed once here instead of on every run.
const shipped = fs.readdirSync('policy', { recursive: true, encoding: 'utf8' }).map((name) => `policy/${name}`);
const data = [...shipped, 'config.yaml', 'coding_ethos.yml'].filter((file) => /\.ya?ml$/.test(file)).sort();
fs.mkdirSync('dist/data');
for (const [target, files] of groupBy(data, dataFileOf))
  fs.writeFileSync(target, JSON.stringify(Object.fromEntries(files.map((file) => [file, readYamlData(file)]))));
fs.writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licenceNotices(results.flatMap((result) => result.metafile ?? [])));
fs.mkdirSync('dist/wasm');
fs.copyFileSync('scripts/grammar-licences.txt', 'dist/wasm/LICENSES.txt');
for (const [name, source] of Object.entries(WASM_SOURCES))
  fs.writeFileSync(`dist/wasm/${name}.wasm`, fs.readFileSync(source));
for (const name of ENTRIES) fs.chmodSync(`dist/${name}.cjs`, 0o755);
writeLibraryFace();
fs.writeFileSync('dist/build-id', buildId);
