// The linters that golangci-lint has renamed or retired. To name one is an error in its current releases.

const RENAMED = new Map([
  ['gas', 'gosec'],
  ['goerr113', 'err113'],
  ['gomnd', 'mnd'],
  ['logrlint', 'loggercheck'],
  ['megacheck', 'staticcheck'],
  ['vet', 'govet'],
  ['vetshadow', 'govet'],
  ['wsl', 'wsl_v5'],
]);

const RETIRED = new Set([
  'deadcode',
  'execinquery',
  'exhaustivestruct',
  'exportloopref',
  'golint',
  'ifshort',
  'interfacer',
  'maligned',
  'nosnakecase',
  'scopelint',
  'structcheck',
  'tenv',
  'varcheck',
]);

/** Undefined for a linter that no longer runs. Any other text is given back as it is. */
export function currentLinterName(name: string): string | undefined {
  return RETIRED.has(name) ? undefined : (RENAMED.get(name) ?? name);
}
