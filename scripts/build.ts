// Builds dist/: a self-contained set of CommonJS files that needs no node_modules. scripts/setup.mjs passes the build's id.
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { writeBundles } from './bundles.ts';
import { writeLibraryFace } from './library.ts';
import { licenceNotices } from './licences.ts';

const GRAMMARS = ['python', 'go', 'typescript', 'tsx', 'javascript'];

/** By the name that each has in dist/wasm/. */
const WASM_FILES: Record<string, string> = {
  parser: 'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  ...Object.fromEntries(
    GRAMMARS.map((name) => [name, `node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-${name}.wasm`]),
  ),
};

function copyWasmFiles(): void {
  fs.mkdirSync('dist/wasm', { recursive: true });
  for (const [name, source] of Object.entries(WASM_FILES))
    fs.writeFileSync(`dist/wasm/${name}.wasm`, fs.readFileSync(source));
}

/** The shipped YAML never changes after the build, so it is parsed here, into one JSON file for each folder. */
function writeShippedData(): void {
  const policyFiles = fs
    .readdirSync('policy', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.yaml'))
    .map((name) => `policy/${name.replaceAll(path.sep, '/')}`);
  const files = ['coding_ethos.yml', 'config.yaml', ...policyFiles].sort();
  for (const folder of new Set(files.map((file) => path.dirname(file)))) {
    const entries = files
      .filter((file) => path.dirname(file) === folder)
      .map((file): [string, unknown] => [file, parse(fs.readFileSync(file, 'utf8'), { merge: true })]);
    fs.mkdirSync(`dist/data/${folder}`, { recursive: true });
    fs.writeFileSync(`dist/data/${folder}/index.json`, JSON.stringify(Object.fromEntries(entries)));
  }
}

const id = process.argv[2] ?? 'development';
const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8')) as { version: string };

fs.rmSync('dist', { recursive: true, force: true });
writeShippedData();
// It loads the rules, some of which read the data that has just been written.
await (await import('./validate-catalogs.ts')).validateCatalogs();
copyWasmFiles();
const bundledFiles = await writeBundles({ id, version });
fs.writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licenceNotices([...bundledFiles, ...Object.values(WASM_FILES)]));
writeLibraryFace();
// Last, so that a build that failed is made again.
fs.writeFileSync('dist/build-id', id);
