// Builds a program as two chunks: what it always loads, and the rest, which `import()` reaches. A hook pays for every function
// in a chunk that it loads, run or not. esbuild's own splitting makes dozens of small files, which costs more still.
import { build, type BuildOptions, type BuildResult, type Metafile, type Plugin } from 'esbuild';
import path from 'node:path';

const quoted = JSON.stringify;

/** The source files that `entries` import statically, at any depth. */
function staticClosure(entries: string[], { inputs }: Metafile): Set<string> {
  const files = new Set(entries);
  for (const file of files) {
    for (const { path: next, kind } of inputs[file]?.imports ?? [])
      if (kind === 'import-statement' && next.startsWith('src/')) files.add(next);
  }
  return files;
}

async function exportsOf(files: string[]): Promise<Map<string, string[]>> {
  const options = { entryPoints: files, outdir: 'none', format: 'esm', write: false, metafile: true } as const;
  const { outputs } = (await build(options)).metafile;
  return new Map(Object.values(outputs).map(({ entryPoint = '', exports }) => [entryPoint, exports]));
}

/** `redirect` is asked about each import of a source file, with its path from the project's root. */
function redirecting(
  redirect: (file: string) => { path: string; external?: true; namespace?: string } | undefined,
  contentsOf: (file: string) => string = () => '',
): Plugin {
  return {
    name: 'split',
    setup(builder) {
      builder.onResolve({ filter: /^\..*\.ts$/ }, ({ path: name, resolveDir }) =>
        redirect(path.relative('.', path.resolve(resolveDir, name)).replaceAll(path.sep, '/')),
      );
      builder.onLoad({ filter: /./, namespace: 'shared' }, ({ path: file }) => ({ contents: contentsOf(file) }));
    },
  };
}

/** Both chunks use one instance of each module, so that classes and caches are the same in both. `also` goes in the first. */
export async function buildInTwo(name: string, options: BuildOptions, also: string[] = []): Promise<BuildResult> {
  const entry = `src/bin/${name}.ts`;
  const whole = await build({ ...options, entryPoints: [entry], write: false, metafile: true });
  const first = staticClosure([entry, ...also], whole.metafile);
  const across = (isFromFirst: boolean): string[] => [
    ...new Set(
      Object.entries(whole.metafile.inputs)
        .flatMap(([file, { imports }]) => (first.has(file) === isFromFirst ? imports : []))
        .map((each) => each.path)
        .filter((file) => file.startsWith('src/') && first.has(file) !== isFromFirst),
    ),
  ];
  const shared = await exportsOf(across(false));
  const chunk = (file: string, contents: string, plugin: Plugin): Promise<unknown> =>
    build({
      ...options,
      stdin: { contents, resolveDir: '.' },
      outfile: `dist/chunks/${file}.cjs`,
      plugins: [plugin, ...(options.plugins ?? [])],
    });

  const imports = [...shared.keys()].map((file, index) => `import * as m${index} from './${file}';`);
  const cases = [...shared].map(
    ([file, names], index) =>
      `case ${quoted(file)}: return {${names.map((key) => `${key}: m${index}.${key}`).join()}};`,
  );
  await Promise.all([
    chunk(
      name,
      `import './${entry}';${imports.join('')} export function shared(file) { switch (file) {${cases.join('')}} }`,
      redirecting((file) => (first.has(file) ? undefined : { path: `chunk:${name}-rest#${file}`, external: true })),
    ),
    chunk(
      `${name}-rest`,
      `module.exports = {${across(true)
        .map((file) => `${quoted(file)}: () => require('./${file}')`)
        .join()}};`,
      redirecting(
        (file) => (first.has(file) ? { path: file, namespace: 'shared' } : undefined),
        (file) => `export const {${shared.get(file)?.join()}} = require('chunk:${name}').shared(${quoted(file)});`,
      ),
    ),
  ]);
  return whole;
}
