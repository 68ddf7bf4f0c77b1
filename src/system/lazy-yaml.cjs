// For synchronous code that seldom meets YAML, and so cannot wait for `import()` and should not pay for the parser each time.
// The file is CommonJS because only `require` is both lazy and synchronous.

/** @type {() => typeof import('yaml')} */
exports.loadYaml = () => require('yaml');
