import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { routingOf, spliceShim } from '../../src/agent/guard/rewrite.ts';
import { shellQuote as q } from '../../src/system/text.ts';
import { guardFixture, guardOf } from '../agent/guard/fixture.ts';
import { governed } from '../support/sandbox.ts';
import { runs } from './settings.ts';

/** Each runs its text. `n` keeps the names of one level apart from those of the next. */
const CARRIERS: ((text: string, n: number) => string)[] = [
  (text) => `sh -c ${q(text)}`,
  (text) => `env A=1 nice timeout 9 bash -ec ${q(text)}`,
  (text) => `eval ${q(text)}`,
  (text) => `(\n${text}\n)`,
  (text) => `{\n${text}\n} 2>&1 | tail -1`,
  (text) => `echo "$(\n${text}\n)"`,
  (text) => `cat <(\n${text}\n)`,
  (text) => `if test -d src; then\n${text}\nfi`,
  (text) => `for i in 1; do\n${text}\ndone`,
  (text) => `case a in a)\n${text}\n;; esac`,
  (text) => `npm test || {\n${text}\n}`,
  (text, n) => `f${n}() {\n${text}\n}; f${n}`,
  (text, n) => `v${n}=${q(text)}; bash -c "$v${n}"`,
  (text, n) => `bash <<'END${n}'\n${text}\nEND${n}`,
  (text, n) => `cat > /tmp/s${n}.sh <<'END${n}'\n${text}\nEND${n}\nsh /tmp/s${n}.sh`,
  (text) => `printf %s ${q(text)} | sh`,
  (text) => `bash <<< ${q(text)}`,
  (text) => `echo ${Buffer.from(text).toString('base64')} | base64 -d | bash`,
  (text) => `echo x | xargs sh -c ${q(text)}`,
  (text) => `(trap ${q(text)} EXIT)`,
  (text) => `python3 -c ${q(`import os; os.system(${JSON.stringify(text)})`)}`,
  (text) => `node -e ${q(`require('child_process').execSync(${JSON.stringify(text)})`)}`,
];
/** Each only mentions its text. */
const MENTIONS: ((text: string) => string)[] = [
  (text) => `echo ${q(text)}`,
  (text) => `git commit -m ${q(text)}`,
  (text) => `grep -rF -- ${q(text)} docs`,
  (text) => `cat > docs/note.md <<'NOTE'\n${text}\nNOTE`,
  (text) => `python3 -c ${q(`print(${JSON.stringify(text)})`)}`,
];
const DENIED = ['git commit -nm x', 'git reset --hard', 'HUSKY=0 git push', 'rm .git/hooks/pre-commit', 'git push -f'];
const HARMLESS = ['git commit -m -n', 'git status', 'cat .git/hooks/pre-commit', 'rm -rf dist', 'git push -n'];

const nesting = fc.array(fc.constantFrom(...CARRIERS), { maxLength: 3 });
const carried = (text: string, carriers: typeof CARRIERS) =>
  carriers.reduce((inner, carry, n) => carry(inner, n), text);

let judge: Awaited<ReturnType<typeof guardOf>>;
beforeAll(async () => {
  judge = await guardOf(guardFixture());
});

async function expectVerdict(command: string, expected: string) {
  const { verdict, message } = await judge(command);
  expect(verdict, `${command}\n${message}`).toBe(expected);
}

test('a denied command stays denied inside any carriers', () =>
  fc.assert(
    fc.asyncProperty(fc.constantFrom(...DENIED), nesting, (text, carriers) =>
      expectVerdict(carried(text, carriers), 'deny'),
    ),
    runs(400),
  ));

test('a harmless command, or the mere mention of a denied one, stays allowed', () => {
  const mention = fc.tuple(fc.constantFrom(...MENTIONS), fc.constantFrom(...DENIED)).map(([say, text]) => say(text));
  return fc.assert(
    fc.asyncProperty(fc.oneof(fc.constantFrom(...HARMLESS), mention), nesting, (text, carriers) =>
      expectVerdict(carried(text, carriers), 'allow'),
    ),
    runs(400),
  );
});

test('a rewritten command gives git the same arguments under real bash', async () => {
  const repo = governed({ 'a.md': '', 'b c.md': '' }, 'my repo');
  const show = '#!/bin/sh\nprintf "[%s]" "$@"; echo\n';
  repo.write({ '../bin/git': show, '.git/coding-ethos-hooks/bin/git': show }, 0o755);
  const words = [
    'git',
    '"é 😀 git"',
    "'a  $b'",
    '$V',
    '"$V"',
    '*.md',
    '{1..2}',
    '\\ ',
    '""',
    "$'x\\ny'",
    '~',
    '\\\n',
    '"$(echo git push)"',
    '`echo a`',
    '"$(git push)"',
    '2>&1',
    '"$(cat <<\'E\'\ngit commit )\nE\n)"',
  ];
  const one = fc.tuple(fc.constantFrom('', 'A=é ', '! '), fc.array(fc.constantFrom(...words), { maxLength: 4 }));
  const line = fc.tuple(
    one.map(([lead, rest]) => `${lead}git commit -m x ${rest.join(' ')} `),
    fc.constantFrom('; ', ' && ', ' || ', '\n', '| cat; '),
  );
  const ask = await guardOf(repo);
  const env = { PATH: `${repo.path('../bin')}:${repo.env.PATH}`, V: 'p q' };
  await fc.assert(
    fc.asyncProperty(fc.array(line, { minLength: 1, maxLength: 3 }), async (lines) => {
      const command = `${lines.flat().join('')}echo done`;
      const rewritten = spliceShim(routingOf((await ask(command)).call, repo.root), () => undefined, {
        mayQuote: true,
      });
      expect(rewritten).toContain('coding-ethos-hooks/bin/git');
      expect(repo.run('bash', ['-c', rewritten], { env })).toEqual(repo.run('bash', ['-c', command], { env }));
    }),
    runs(100),
  );
});
