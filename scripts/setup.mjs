// Makes a fresh clone usable: installs the dependencies when they are missing, and builds when a source changed.
// Plain JavaScript, because it runs before anything that could compile TypeScript is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const INPUTS = [
  'src',
  'scripts',
  'policy',
  'templates',
  'hooks',
  'schemas',
  'coding_ethos.yml',
  'config.yaml',
  'package.json',
];

/** @type {(command: string, args: string[]) => void} */
function run(command, args) {
  // Standard output stays free for the command that the user asked for.
  const result = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (result.error) console.error(`Could not run ${command}: ${result.error.message}`);
  if (result.status !== 0) process.exit(result.status ?? 1);
}

/** @type {(file: string) => string[]} */
function filesBelow(file) {
  if (!fs.statSync(path.join(root, file)).isDirectory()) return [file];
  return fs
    .readdirSync(path.join(root, file))
    .sort()
    .flatMap((name) => filesBelow(`${file}/${name}`));
}

/** @type {(file: string) => string} */
const read = (file) => (fs.existsSync(path.join(root, file)) ? fs.readFileSync(path.join(root, file), 'utf8') : '');

/** @type {Record<string, {version?: string, optional?: boolean}>} */
const locked = JSON.parse(read('package-lock.json') || '{}').packages ?? {};
const isInstalled = Object.keys(JSON.parse(read('package.json')).devDependencies).every((name) => {
  const manifest = read(`node_modules/${name}/package.json`);
  const wanted = locked[`node_modules/${name}`]?.version;
  return manifest && (!wanted || JSON.parse(manifest).version === wanted);
});

if (!isInstalled) {
  // The flags undo what `npm install --global` or `--omit=dev` hands down through the environment.
  const flags = [
    '--include=dev',
    '--ignore-scripts',
    '--global=false',
    '--location=project',
    '--dry-run=false',
    `--prefix=${root}`,
  ];
  const npm = process.env.npm_execpath?.endsWith('npm-cli.js') ? process.env.npm_execpath : undefined;
  run(npm ? process.execPath : 'npm', [...(npm ? [npm] : []), 'ci', ...flags]);
}

const hash = createHash('sha256').update(read('package-lock.json'));
for (const file of INPUTS.flatMap(filesBelow)) hash.update(`${file}\0${read(file)}\0`);
const buildId = hash.digest('hex').slice(0, 12);
if (read('dist/build-id') !== buildId) run(process.execPath, ['--import', 'tsx', 'scripts/build.ts', buildId]);
