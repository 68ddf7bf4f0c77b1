// Gives a snapshot what git does not track and programs need: installed dependencies, submodules and `gate.link`.
import fs from 'node:fs';
import path from 'node:path';
import { FileMode, type Version } from '../../git/changes.ts';
import { fieldsOf, git } from '../../git/run.ts';
import { isInside, listIfExists, lstatIfExists, readTextIfExists, resolveLinks } from '../../system/files.ts';
import { matcherOf } from '../../system/text.ts';
import { unique } from '../../system/values.ts';

const MANIFEST = /(?:^|\/)(?:package\.json|pyproject\.toml|setup\.(?:py|cfg)|requirements[^/]*\.txt|Pipfile)$/;
const ENVIRONMENTS = ['.venv', 'venv'];

interface Folders {
  root: string;
  directory: string;
}

/** The same place in the snapshot, for a path that leads to the user's own sources. */
function sourceIn({ root, directory }: Folders, target: string): string | undefined {
  const inner = path.relative(root, target);
  const isInstalled = inner.split(path.sep).some((name) => name === 'node_modules' || ENVIRONMENTS.includes(name));
  return isInside(target, root) && !isInstalled ? path.join(directory, inner) : undefined;
}

/** A package of the workspace is a link in node_modules, which would lead back to unstaged sources. */
function linkPackages(folders: Folders, real: string, copy: string): void {
  const entriesOf = (folder: string): fs.Dirent[] => fs.readdirSync(path.join(real, folder), { withFileTypes: true });
  const packages = entriesOf('')
    .flatMap((entry) =>
      entry.isDirectory() && /^(?:@|\.bin$)/.test(entry.name)
        ? entriesOf(entry.name).map((inner) => ({ name: `${entry.name}/${inner.name}`, entry: inner }))
        : { name: entry.name, entry },
    )
    .map(({ name, entry }) => ({
      name,
      own: entry.isSymbolicLink() ? sourceIn(folders, resolveLinks(path.join(real, name))) : undefined,
    }));
  if (!packages.some(({ own }) => own)) return fs.symlinkSync(real, copy);
  for (const { name, own } of packages) {
    // A workspace's program is often built, and then only the working tree has it.
    const isProgram = name.startsWith('.bin/');
    fs.mkdirSync(path.dirname(path.join(copy, name)), { recursive: true });
    fs.symlinkSync(own && (fs.existsSync(own) || !isProgram) ? own : path.join(real, name), path.join(copy, name));
  }
}

/** The folders that an editable install puts on Python's path, as the snapshot has them. */
function editableSources(folders: Folders, environment: string): string[] {
  const lib = path.join(environment, 'lib');
  return listIfExists(lib)
    .map((python) => path.join(lib, python, 'site-packages'))
    .flatMap((site) => listIfExists(site).flatMap((name) => (name.endsWith('.pth') ? path.join(site, name) : [])))
    .flatMap((file) => readTextIfExists(file)?.split(/\r?\n/) ?? [])
    .flatMap((line) => (path.isAbsolute(line) ? (sourceIn(folders, resolveLinks(line)) ?? []) : []));
}

export interface Links {
  /** From the root. */
  paths: string[];
  pythonPath: string[];
}

export function makeLinks(folders: Folders, entries: Version[], linked: string | undefined): Links {
  const { root, directory } = folders;
  const projects = unique([
    '.',
    ...entries.flatMap((file) => (MANIFEST.test(file.path) ? path.dirname(file.path) : [])),
  ]);
  const within = (names: string[]): string[] =>
    projects.flatMap((project) => names.map((name) => path.join(project, name)));
  const submodules = entries.filter(({ mode }) => mode === FileMode.submodule).map((entry) => entry.path);
  const ignored = linked
    ? fieldsOf(git(root, ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory']))
    : [];
  const asked = ignored.map((name) => name.replace(/\/$/, '')).filter(matcherOf(linked));

  const paths = [...within(['node_modules', ...ENVIRONMENTS]), ...submodules, ...asked].filter((name) => {
    const [real, copy] = [path.join(root, name), path.join(directory, name)];
    if (!fs.existsSync(real) || resolveLinks(path.dirname(copy)) !== path.dirname(copy)) return false;
    if (submodules.includes(name)) fs.rmSync(copy, { recursive: true, force: true });
    if (lstatIfExists(copy)) return false;
    fs.mkdirSync(path.dirname(copy), { recursive: true });
    if (path.basename(name) === 'node_modules') linkPackages(folders, real, copy);
    else fs.symlinkSync(real, copy);
    return true;
  });
  const environments = [...within(ENVIRONMENTS).map((name) => path.join(root, name)), process.env.VIRTUAL_ENV ?? []];
  return { paths, pythonPath: unique(environments.flat().flatMap((each) => editableSources(folders, each))) };
}
