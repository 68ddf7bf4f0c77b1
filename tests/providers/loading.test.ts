import { build } from 'esbuild';
import { expect, test } from 'vitest';

test("the hook's way to a decision loads no provider's setup, doctor, transcripts or headless mode", async () => {
  const { metafile } = await build({
    entryPoints: ['src/commands/agent-hook.ts', 'src/commands/agent-hook/before.ts'],
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    outdir: 'unwritten',
    write: false,
    metafile: true,
  });
  // A set also visits what is added while it is being walked.
  const loaded = new Set(['src/commands/agent-hook.ts', 'src/commands/agent-hook/before.ts']);
  for (const file of loaded) {
    const imports = metafile.inputs[file]?.imports ?? [];
    for (const { kind, path, external } of imports) if (kind === 'import-statement' && !external) loaded.add(path);
  }
  expect(loaded).toContain('src/providers/registry.ts');
  const lazyParts = /^src\/providers\/.*\/(?:setup|doctor|transcripts|headless)\.ts$/;
  expect([...loaded].filter((file) => lazyParts.test(file))).toEqual([]);
});
