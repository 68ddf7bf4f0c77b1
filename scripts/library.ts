// The library's declarations, and its entry for `import`.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** Every type that a user of the library can name is in one of these. */
const PUBLIC = ['library/index', 'model/errors', 'model/finding'];

export function writeLibraryFace(): void {
  for (const name of PUBLIC) {
    const source = fs.readFileSync(`src/${name}.ts`, 'utf8');
    const { outputText, diagnostics = [] } = ts.transpileDeclaration(source, { fileName: `${name}.ts` });
    const [fault] = diagnostics;
    if (fault) throw new Error(`src/${name}.ts: ${ts.flattenDiagnosticMessageText(fault.messageText, '\n')}`);
    for (const { fileName } of ts.preProcessFile(outputText).importedFiles) {
      if (!PUBLIC.some((other) => `${other}.ts` === path.posix.join(name, '..', fileName)))
        throw new Error(`src/${name}.ts: its declarations name ${fileName}, which the package has no types for.`);
    }
    fs.mkdirSync(path.dirname(`dist/types/${name}`), { recursive: true });
    fs.writeFileSync(`dist/types/${name}.d.ts`, outputText.replace(/\.ts(['"];)/g, '.js$1'));
  }
  // TypeScript lets both kinds of module use the types of a CommonJS one.
  fs.writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
  fs.writeFileSync(
    'dist/index.mjs',
    "import library from './index.cjs';\nexport const { loadPolicy, generate, EthosError } = library;\n",
  );
}
