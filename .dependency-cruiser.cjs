// A folder of src/ imports only from the floors below its own. docs/architecture.md describes each floor.
const floors = [
  ['model', 'system'],
  ['source', 'shell', 'syntax', 'git'],
  ['rules', 'tools', 'review', 'report', 'audit'],
  ['gate', 'compile'],
  ['agent'],
  ['install', 'mcp'],
  ['commands'],
  ['bin', 'library'],
];

module.exports = {
  forbidden: [
    ...floors.flatMap((floor, level) =>
      floor.map((folder) => ({
        name: `floor-of-${folder}`,
        severity: 'error',
        from: { path: `^src/${folder}/` },
        to: { path: '^src/', pathNot: `^src/(${[folder, ...floors.slice(0, level).flat()].join('|')})/` },
      })),
    ),
    {
      name: 'folder-without-a-floor',
      severity: 'error',
      from: { path: '^src/[^/]+/', pathNot: `^src/(${floors.flat().join('|')})/` },
      to: {},
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
