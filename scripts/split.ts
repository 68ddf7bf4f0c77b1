// Builds a program as up to three chunks: what it always loads, what few calls need, and the rest, which `import()` reaches.
// A hook pays for every function in a chunk that it loads, run or not. esbuild's own splitting makes dozens of small files,
// which costs more still.
import { build, type BuildOptions, type BuildResult, type Metafile, type Plugin } from 'esbuild';
import path from 'node:path';
import { FORWARDING, standInFor } from './stand-in.ts';

export interface Split {
  /** By default, the file of the program's name in src/bin/. */
  entry?: string;
  /** Files for the first chunk that the entry does not import statically. */
  also?: string[];
  /** The same, but started with the entry. That spares the wrapper which esbuild puts around a lazy module and its imports. */
  eager?: string[];
  /** Files for the second chunk. One that is imported statically may export only functions, and tables of them. */
  rare?: string[];
}

const quoted = JSON.stringify;

/** The source files that `entries` import statically, at any depth. */
function staticClosure(entries: string[], { inputs }: Metafile, except: string[] = []): Set<string> {
  const files = new Set(entries);
  for (const file of files) {
    for (const { path: next, kind } of inputs[file]?.imports ?? [])
      if (kind === 'import-statement' && next.startsWith('src/') && !except.includes(next)) files.add(next);
  }
  return files;
}

async function exportsOf(file: string): Promise<string[]> {
  const { outputs } = (await build({ entryPoints: [file], format: 'esm', write: false, metafile: true })).metafile;
  return Object.values(outputs).flatMap(({ exports }) => exports);
}

/** Sends each import of a file that another chunk owns to that chunk. `bridge` gives the module that stands for it. */
function linking(
  chunk: string,
  ownerOf: (file: string) => string,
  eager: string[],
  bridge: (file: string) => Promise<string>,
): Plugin {
  return {
    name: 'split',
    setup(builder) {
      builder.onResolve({ filter: /^\..*\.ts$/ }, ({ path: name, resolveDir, kind }) => {
        const file = path.relative('.', path.resolve(resolveDir, name)).replaceAll(path.sep, '/');
        if (ownerOf(file) === chunk && !(kind === 'dynamic-import' && eager.includes(file))) return undefined;
        return kind === 'dynamic-import'
          ? { path: `chunk:${ownerOf(file)}#${file}`, external: true }
          : { path: file, namespace: 'bridge' };
      });
      builder.onResolve({ filter: /^forwarding$/ }, ({ path: name }) => ({ path: name, namespace: name }));
      builder.onLoad({ filter: /./, namespace: 'forwarding' }, () => ({ contents: FORWARDING }));
      builder.onLoad({ filter: /./, namespace: 'bridge' }, async ({ path: file }) => ({
        contents: await bridge(file),
      }));
    },
  };
}

/** All chunks use one instance of each module, so that classes and caches are the same in each. */
export async function buildInParts(name: string, options: BuildOptions, split: Split = {}): Promise<BuildResult> {
  const { entry = `src/bin/${name}.ts`, eager = [] } = split;
  const whole = await build({ ...options, entryPoints: [entry], write: false, metafile: true });
  const { inputs } = whole.metafile;
  const first = staticClosure([entry, ...eager, ...(split.also ?? [])], whole.metafile, split.rare);
  const rare = staticClosure(split.rare ?? [], whole.metafile);
  const ownerOf = (file: string): string => (first.has(file) ? name : `${name}-${rare.has(file) ? 'rare' : 'rest'}`);
  const idOf = (file: string): string => `chunk:${ownerOf(file)}#${file}`;

  /** The files of a chunk that other chunks import. */
  const offeredBy = (chunk: string): string[] => [
    ...new Set(
      Object.entries(inputs)
        .flatMap(([file, { imports }]) => (ownerOf(file) === chunk ? [] : imports.map((each) => each.path)))
        .filter((file) => file.startsWith('src/') && ownerOf(file) === chunk),
    ),
  ];
  const write = (chunk: string, contents: string, bridge: (file: string) => Promise<string>): Promise<unknown> =>
    build({
      ...options,
      stdin: { contents, resolveDir: '.' },
      outfile: `dist/chunks/${chunk}.cjs`,
      plugins: [...(options.plugins ?? []), linking(chunk, ownerOf, eager, bridge)],
    });

  // The first chunk's modules start at once and share one scope. Those of the others start when they are asked for.
  const offered = [...new Set([...offeredBy(name), ...eager])];
  // A function for each, so that V8 compiles and caches only those that are asked for.
  const getters = await Promise.all(
    offered.map(async (file, index) => {
      const members = (await exportsOf(file)).map((key) => `${key}: m${index}.${key}`);
      return `function get${index}() { return {${members.join()}}; }`;
    }),
  );
  const cases = offered.map((file, index) => `case ${quoted(file)}: return get${index}();`);
  const imports = offered.map((file, index) => `import * as m${index} from './${file}';`);
  const offer = (all: string[]): string => `export function moduleOf(file) { switch (file) {${all.join('')}} }`;
  await Promise.all([
    write(name, `import './${entry}';${[...imports, ...getters].join('')}${offer(cases)}`, (file) =>
      standInFor(file, idOf(file)),
    ),
    ...[...(split.rare ? ['rare'] : []), 'rest'].map((part) =>
      write(
        `${name}-${part}`,
        offer(offeredBy(`${name}-${part}`).map((file) => `case ${quoted(file)}: return require('./${file}');`)),
        async (file) => `export const {${(await exportsOf(file)).join()}} = require(${quoted(idOf(file))});`,
      ),
    ),
  ]);
  return whole;
}
