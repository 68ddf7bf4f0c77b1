// Writes docs/session.svg, by running the built ethos in a scratch copy of examples/shop.
// To run it: npm run build && npx tsx scripts/readme-picture.ts
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runSession } from './shell-session.ts';
import { terminalSvg } from './terminal-svg.ts';

const PROJECT = path.resolve(import.meta.dirname, '..');

const SET_UP = `ethos() { node "$PROJECT/dist/ethos.cjs" "$@"; }
git config --global user.name Dana
git config --global user.email dana@example.invalid
cp -R "$PROJECT/examples/shop" shop
cd shop
git init -q -b main
git add -A
git commit -qm Start
ethos install-hooks
echo "console.log('paid');" > src/pay.js
git add -A`;

const SHOWN = [
  {
    command: `# The team wrote down "Log through the logger", with a rule. This commit breaks it.
git commit -m 'Add payments'`,
    isRefused: true,
  },
  {
    command: `# What an agent is told when it tries to skip the check:
ethos explain --command "git commit --no-verify -m 'Add payments'"`,
    isRefused: true,
  },
  {
    command: String.raw`# Repaired, the commit goes through.
printf "import { logger } from './logger.js';\nlogger.info('paid');\n" > src/pay.js
git commit -am 'Add payments'`,
    isRefused: false,
  },
];

/** With fixed dates, the commit's id and so the picture change only when the example or ethos's output does. */
const DATE = '2026-01-01T12:00:00Z';

const home = fs.mkdtempSync(path.join(os.tmpdir(), 'ethos-picture-'));
const env = {
  PATH: process.env.PATH,
  HOME: home,
  PROJECT,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_DATE: DATE,
  GIT_COMMITTER_DATE: DATE,
};
try {
  const expected = [{ command: SET_UP, isRefused: false }, ...SHOWN];
  const steps = runSession(
    expected.map(({ command }) => command),
    home,
    env,
  );
  const surprise = steps.find((step, index) => step.hasFailed !== expected[index]?.isRefused);
  if (surprise) throw new Error(`This did not end as the picture says:\n${surprise.command}\n${surprise.output}`);
  fs.writeFileSync(path.join(PROJECT, 'docs/session.svg'), terminalSvg(steps.slice(1)));
} finally {
  fs.rmSync(home, { recursive: true, force: true });
}
