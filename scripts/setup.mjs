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

/** @type {(file: string) => string} Empty for a file that is missing. */
const read = (file) => (fs.existsSync(path.join(root, file)) ? fs.readFileSync(path.join(root, file), 'utf8') : '');

/** @type {Record<string, {version?: string}>} */
const locked = JSON.parse(read('package-lock.json') || '{}').packages ?? {};

/** @type {(name: string) => boolean} */
function isInstalled(name) {
  const manifest = read(`node_modules/${name}/package.json`);
  if (!manifest) return false;
  const wanted = locked[`node_modules/${name}`]?.version;
  return !wanted || JSON.parse(manifest).version === wanted;
}

function installDependencies() {
  // The flags undo what `npm install --global` or `--omit=dev` hands down through the environment.
  const flags = [
    '--include=dev',
    '--ignore-scripts',
    '--global=false',
    '--location=project',
    '--dry-run=false',
    `--prefix=${root}`,
  ];
  // The npm that started this script may not be the one on PATH.
  const npmScript = process.env.npm_execpath;
  if (npmScript?.endsWith('npm-cli.js')) run(process.execPath, [npmScript, 'ci', ...flags]);
  else run('npm', ['ci', ...flags]);
}

/** A digest of all that goes into the build. */
function buildIdOfSources() {
  const hash = createHash('sha256').update(read('package-lock.json'));
  for (const file of INPUTS.flatMap(filesBelow)) hash.update(`${file}\0${read(file)}\0`);
  return hash.digest('hex').slice(0, 12);
}

const dependencies = Object.keys(JSON.parse(read('package.json')).devDependencies);
if (!dependencies.every(isInstalled)) installDependencies();

const buildId = buildIdOfSources();
if (read('dist/build-id') !== buildId) run(process.execPath, ['--import', 'tsx', 'scripts/build.ts', buildId]);
