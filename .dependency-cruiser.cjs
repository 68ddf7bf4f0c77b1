// A folder of src/ imports only from the layers below its own. docs/architecture.md describes each layer.
const layers = [
  ['model', 'system'],
  ['source', 'shell', 'syntax', 'git'],
  ['providers'],
  ['rules', 'tools', 'review', 'report', 'audit'],
  ['compile'],
  ['bundle'],
  ['gate'],
  ['agent'],
  ['install', 'mcp'],
  ['commands'],
  ['bin', 'library'],
];

module.exports = {
  forbidden: [
    ...layers.flatMap((layer, level) =>
      layer.map((folder) => ({
        name: `layer-of-${folder}`,
        severity: 'error',
        from: { path: `^src/${folder}/` },
        to: { path: '^src/', pathNot: `^src/(${[folder, ...layers.slice(0, level).flat()].join('|')})/` },
      })),
    ),
    {
      name: 'library-without-commands',
      severity: 'error',
      from: { path: '^src/library/' },
      to: { path: '^src/commands/' },
    },
    {
      name: 'folder-without-a-layer',
      severity: 'error',
      from: { path: '^src/[^/]+/', pathNot: `^src/(${layers.flat().join('|')})/` },
      to: {},
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
