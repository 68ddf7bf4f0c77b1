// Loaded into ethos with --require. Before each change to the disk it copies the repository, which is what a kill at that
// moment would leave. One run so gives every kill point.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const { KILL_COPIES, KILL_POINTS } = process.env;
const CHANGES = ['renameSync', 'unlinkSync', 'rmSync', 'rmdirSync', 'symlinkSync', 'writeFileSync', 'appendFileSync'];
/** The files that start so are all written alike. */
const UNIFORM_START =
  /^(?:\.git\/coding-ethos-hooks|\.git\/hooks\/(?=post-|pre.*commit|commit-)|\.agent|\.coding-ethos\/schemas)/;

const root = process.cwd();
const seen = new Set();
let isInsideChange = false;

/** Unless KILL_POINTS=all, a point like an earlier one is skipped, and so is one just before a draft or a note. */
function isNewPoint(change, file) {
  if (KILL_POINTS === 'all') return true;
  const kind = `${change} ${file.endsWith('install.json') ? file : (UNIFORM_START.exec(file)?.[0] ?? file)}`;
  const isNew = !seen.has(kind) && !change.endsWith('FileSync');
  seen.add(kind);
  return isNew;
}

let count = 0;
for (const change of CHANGES) {
  const real = fs[change];
  fs[change] = (...args) => {
    if (isInsideChange) return real(...args);
    const place = change === 'renameSync' || change === 'symlinkSync' ? args[1] : args[0];
    const file = typeof place === 'string' ? path.relative(root, place) : '..';
    if (!file.startsWith('..') && isNewPoint(change, file)) {
      count += 1;
      execFileSync('cp', ['-a', root, path.join(KILL_COPIES, `${count} ${change} ${file.replaceAll('/', ' ')}`)]);
    }
    isInsideChange = true;
    try {
      return real(...args);
    } finally {
      isInsideChange = false;
    }
  };
}
// The hook that an install starts is not under test.
delete process.env.NODE_OPTIONS;
