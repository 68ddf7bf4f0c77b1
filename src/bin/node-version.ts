// Runs before all else, since an older Node.js fails on the first line of the loader.
const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);

if (major < 20 || (major === 20 && minor < 19)) {
  process.stderr.write(
    `ethos: it needs Node.js 20.19 or later, and this is ${process.version}. Put a newer one first on PATH.\n`,
  );
  process.exit(3);
}
