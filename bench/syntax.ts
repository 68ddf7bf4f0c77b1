import fs from 'node:fs';
import path from 'node:path';
import { ETHOS, newRepository, PROJECT, run, scratch, type Result } from './measure.ts';

const CORPUS_BYTES = 12e6;
const TARGET_BYTES = 1.5e6;

/** The two rules that read the whole project are off. The ban is on a name that every file holds, so each is parsed. */
const CONFIG = `
python: { docstring_coverage: off, module_docs: off }
imports: { banned: { modules: [{ module: s }] } }
`;

/** Folders of other projects' code, and of code that is broken on purpose. */
const UNTYPICAL = /site-packages|testdata|vendor|^cmd|^test\/|lib2to3/;

/** Real code, repeated where there is too little of it. */
function corpus(folder: string, ending: string): Record<string, string> {
  const names = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending) && !UNTYPICAL.test(name))
    .sort();
  const files: Record<string, string> = {};
  let bytes = 0;
  for (let index = 0; bytes < CORPUS_BYTES; index += 1) {
    const name = names[index % names.length] ?? '';
    const text = fs.readFileSync(path.join(folder, name), 'utf8');
    files[`${Math.floor(index / names.length)}/${name}`] = text;
    bytes += Buffer.byteLength(text);
  }
  return files;
}

/** Of all threads, start-up and git included. */
function cpuSeconds(cwd: string, profile: string): number {
  const report = path.join(scratch, 'cpu.txt');
  fs.writeFileSync(path.join(cwd, 'repo_config.yaml'), `profile: ${profile}\n${profile === 'strict' ? CONFIG : ''}`);
  const check = [
    ...ETHOS,
    'check',
    '--all',
    '--format',
    'json',
    '--only',
    'python',
    'typescript',
    'go',
    ...(profile === 'strict' ? ['imports'] : []),
  ];
  // Exit code 1 means findings, which real code has.
  run({ argv: ['sh', '-c', '"$@" || [ $? = 1 ]', 'sh', 'time', '-qf', '%U %S', '-o', report, ...check], cwd });
  const [user = 0, system = 0] = fs.readFileSync(report, 'utf8').split(' ').map(Number);
  return user + system;
}

export function syntax(): Result[] {
  const printed = (...argv: string[]): string => run({ argv }).trim();
  const sources = {
    py: printed('python3', '-c', 'import sysconfig; print(sysconfig.get_path("stdlib"))'),
    go: path.join(printed('go', 'env', 'GOROOT'), 'src'),
    ts: path.join(PROJECT, 'node_modules/zod/src'),
  };
  return Object.entries(sources).flatMap(([ending, folder]) => {
    const root = newRepository(`syntax-${ending}`, corpus(folder, `.${ending}`));
    return ['standard', 'strict'].map((profile) => ({
      what: `code rules, ${profile}: CPU time for 1.5 MB of .${ending}`,
      value: (cpuSeconds(root, profile) * TARGET_BYTES) / CORPUS_BYTES,
      limit: 1,
      unit: 's' as const,
    }));
  });
}
