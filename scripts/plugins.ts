// What the build changes about imports, so that a run loads no more than it uses. src/bin/loader.ts resolves the results.
import type { Plugin } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { precompiledTemplates } from './precompile.ts';

export const MCP_SDK = '@modelcontextprotocol/sdk';

/** Packages that get a file of their own, so that a run reads only those it uses. */
export const VENDORED = [
  MCP_SDK,
  'yaml',
  'js-yaml',
  'zod',
  'liquidjs',
  'micromatch',
  'ajv',
  '@google/genai/web',
  'diff',
  'mdast-util-from-markdown',
  'jsonc-parser',
  'smol-toml',
  'web-tree-sitter',
];
/** Those that most runs import and never call. They load on first use, and can be imported only by name. */
const LATE = ['yaml', 'js-yaml', 'liquidjs'];
export const chunkOf = (name: string): string => `vendor-${name.replace('@', '').replaceAll('/', '-')}`;

export const vendored: Plugin = {
  name: 'vendored',
  setup(builder) {
    builder.onResolve({ filter: /^[^.]/ }, ({ path: given, importer, kind }) => {
      const name = given.startsWith(`${MCP_SDK}/`) ? MCP_SDK : given;
      if (!VENDORED.includes(name) || importer.includes('node_modules')) return undefined;
      const isLate = LATE.includes(name) && kind === 'import-statement';
      return { path: `${isLate ? 'late:' : ''}chunk:${chunkOf(name)}`, external: true };
    });
  },
};

/** Left to itself, esbuild copies every member of a Node module for each file that imports it: a tenth of a hook's time. */
export const sharedBuiltins: Plugin = {
  name: 'shared-builtins',
  setup(builder) {
    builder.onResolve({ filter: /^node:(?:fs|path)$/ }, ({ path: name, importer, namespace }) =>
      namespace === 'builtin' || importer.includes('node_modules') ? undefined : { path: name, namespace: 'builtin' },
    );
    builder.onLoad({ filter: /./, namespace: 'builtin' }, ({ path: name }) => ({
      contents: `export default require('${name}');`,
    }));
  },
};

/** commander imports this slow module for a feature that ethos does not use. */
export const lateBuiltins: Plugin = {
  name: 'late-builtins',
  setup(builder) {
    builder.onResolve({ filter: /^(?:node:)?child_process$/ }, ({ path: name, importer }) => {
      const isLate = /node_modules[\\/]commander[\\/]/.test(importer);
      return isLate ? { path: `late:${name}`, external: true } : undefined;
    });
  },
};

/** Globals that a package touches as it loads, and what it gets in their place. */
const SHADOWED: [file: RegExp, declaration: string][] = [
  // It asks `process.stdout` whether it is a terminal, which loads Node's streams. Ethos decides that for itself.
  [/picocolors\.js$/, 'const process = {};'],
  // Few commands hold a string that needs decoding.
  [
    /unbash.dist.ansi-c\.js$/,
    'function TextDecoder(...how) { this.decode = (bytes) => new globalThis.TextDecoder(...how).decode(bytes); }',
  ],
];

export const shadowedGlobals: Plugin = {
  name: 'shadowed-globals',
  setup(builder) {
    for (const [filter, declaration] of SHADOWED)
      builder.onLoad({ filter }, ({ path: file }) => ({
        contents: `${declaration}\n${fs.readFileSync(file, 'utf8')}`,
      }));
  },
};

/** The build has the shipped data as JSON, so a hook that reads it need not load the YAML parsers. */
export const parsedAhead: Plugin = {
  name: 'parsed-ahead',
  setup(builder) {
    builder.onResolve({ filter: /yaml-file\.ts$/ }, ({ importer }) =>
      path.basename(importer) === 'shipped.ts' ? { path: 'yaml-file', namespace: 'parsed-ahead' } : undefined,
    );
    builder.onLoad({ filter: /./, namespace: 'parsed-ahead' }, () => ({
      contents: 'export function readYamlData(file) { throw new Error(`${file} is not in the build`); }',
    }));
  },
};

export const precompiled: Plugin = {
  name: 'precompiled',
  setup(builder) {
    builder.onLoad({ filter: /compile.precompiled\.ts$/ }, () => ({ contents: precompiledTemplates() }));
  },
};
