// The library's declarations, and its entry for `import`.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const ENTRY = 'src/library/index.ts';
/** The end of an import path, as in `from './errors.ts';`. */
const TS_EXTENSION = /\.ts(?=['"];)/g;

function declarationsOf(file: string): string {
  const { outputText, diagnostics = [] } = ts.transpileDeclaration(fs.readFileSync(file, 'utf8'), { fileName: file });
  const [fault] = diagnostics;
  if (fault) throw new Error(`${file}: ${ts.flattenDiagnosticMessageText(fault.messageText, '\n')}`);
  return outputText;
}

/** Of the entry, and of every file that its declarations lead to. */
function writeDeclarations(): void {
  const files = new Set([ENTRY]);
  for (const file of files) {
    const declarations = declarationsOf(file);
    for (const { fileName: imported } of ts.preProcessFile(declarations).importedFiles) {
      if (!imported.startsWith('.'))
        throw new Error(`${file}: its declarations name ${imported}, which a user of the library may not have.`);
      files.add(path.posix.join(file, '..', imported));
    }
    const target = path.join('dist/types', path.relative('src', file)).replace(/\.ts$/, '.d.ts');
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, declarations.replace(TS_EXTENSION, '.js'));
  }
}

export function writeLibraryFace(): void {
  writeDeclarations();
  // TypeScript lets both kinds of module use the types of a CommonJS one.
  fs.writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
  fs.writeFileSync(
    'dist/index.mjs',
    "import library from './index.cjs';\nexport const { loadPolicy, generate, EthosError } = library;\n",
  );
}
