// Input that would keep a naive analysis busy for ever, which the time limit of a test would show.
import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { TooComplex } from '../../src/shell/effects.ts';
import { summary, workspace } from './summary.ts';

const sandbox = workspace();
sandbox.write({ 'bomb.sh': `x=ab\n${'x=$x$x\n'.repeat(60)}`, 'a.sh': 'sh b.sh; sh b.sh', 'b.sh': 'sh a.sh; sh a.sh' });
sandbox.write({ 'long.txt': 'a line of text\n'.repeat(60_000) });
sandbox.sh('mkfifo pipe && ln -s circle circle');

const many = (text: string, count = 50_000) => text.repeat(count);
const nested = (open: string, close: string, count = 5000) => `${many(open, count)}:${many(close, count)}`;

const FOLLOWED = {
  'brace products': `echo ${many('{a,b}', 60)}`,
  'a huge range': 'for i in {1..99999999999} $(seq 99999999999); do :; done',
  'nested long loops': 'for a in {1..99}; do for b in {1..99}; do for c in {1..99}; do :; done; done; done',
  'nested endless loops': `${many('while :; do i=$((i+1)); ', 30)}${many('done; ', 30)} :`,
  'a fork bomb': 'f() { f | f & }; f',
  'a FIFO as a script': 'sh pipe; . ./pipe; ./pipe; python3 pipe; make -f pipe; sh < pipe',
  'devices as scripts': 'sh /dev/zero; sh < /dev/urandom; cat /dev/tty | sh; sh /proc/self/fd/1',
  'a link to itself': 'sh circle/x; ./circle',
  'a script that grows': 'sh bomb.sh',
  'scripts that start each other': 'sh a.sh',
  'an edit that multiplies': `echo a ${many(`| sed 's/a/${many('a\\n', 99)}/' `, 9)} | sh`,
  'a loop over a long file': 'while read -r l; do echo "$l" | sed s/a/b/ >> t.out; done < long.txt',
  'the words of a long file': 'for w in $(cat long.txt); do echo $w; done; echo $(cat long.txt long.txt)',
  'a command for each of many lines': `xargs -I{} sh -c '${many('echo {}; ', 40)}' < long.txt`,
  'many long files': `cat ${many('long.txt ', 500)} > t.out; cp ${many('long.txt ', 500)} t.d/`,
  'a file that doubles': `echo a > t.x; ${many('cat t.x t.x > t.y; cat t.y t.y > t.x; ', 40)}`,
  'many stars': `case ${many('a', 200)} in ${many('*a', 30)}*b) ;; esac`,
  'a pattern that backtracks': `echo ${many('a', 99)} | grep -E '(a+)+b' | sed -E 's/(a|aa)*b//' | sh`,
  'repeated groups in a wildcard': `[[ ${many('a', 99)} == +(a|aa)+(a*)b ]]`,
  'wildcards that multiply': `echo ${many('*/../', 30)}*`,
  'a long document': `cat > t.txt <<'E'\n${many('some text here\n')}E\n:`,
  'a long word': `echo ${many('abc [ { ', 5000)}`,
  'a variable that names itself': 'x=x+x; echo $((x)); declare -n r=r; echo $r',
  'a makefile that names itself': "make -f - <<< $'A = $(A) $(A)\\na: a\\n\\techo $(A)'",
  'code that calls itself': "python3 -c 'def f(): f(); f()\nf()'",
  'a long sum in code': `python3 -c 'x = ${many('"a" + ', 5000)} 1'`,
  'code with open quotes': `node -e '${many('/[ `] ', 5000)}'`,
};

const REFUSED = {
  'a value that doubles': `x=ab; ${many('x=$x$x; ', 60)}`,
  'an array that doubles': `a=(1); ${many('a=("${a[@]}" "${a[@]}"); ', 60)}`,
  'a replacement that squares': `x=aaaa; ${many('x=${x//a/$x}; ', 9)}`,
  'functions that double': `f0() { :; }; ${Array.from({ length: 40 }, (_, n) => `f${n + 1}() { f${n}; f${n}; }; `).join('')} f40`,
  'an eval of itself': `x='eval "$x"'; eval "$x"`,
  'a script that starts itself': "echo 'sh t.sh' > t.sh; sh t.sh",
  'deep subshells': nested('( ', ' )'),
  'deep substitutions': nested('echo $(', ')'),
  'deep defaults': `echo ${nested('${x:-', '}')}`,
  'deep wrappers': `${many('env ', 5000)} :`,
  'deep code': `python3 -c '${nested('(', ')')}'`,
  'assignments inside their own targets': `node -e '${many('a[', 60)}0${many('] += 1', 60)}'`,
  'more than a mebibyte': many('echo some more words; '),
};

test.each(Object.entries(FOLLOWED))('gets past %s', (_, command) => {
  expect(summary(sandbox, `${command}\ngit reset --hard`)).toBe('git reset --hard');
});

test.each(Object.entries(REFUSED))('refuses %s', (_, command) => {
  expect(() => summary(sandbox, command)).toThrow(TooComplex);
});

test('does not crash on commands that are cut and spliced', () => {
  const folder = path.join(import.meta.dirname, 'cases');
  const lines = fs.readdirSync(folder).flatMap((file) => fs.readFileSync(path.join(folder, file), 'utf8').split('\n'));
  const piece = fc.tuple(fc.constantFrom(...lines), fc.nat(80));
  fc.assert(
    fc.property(piece, piece, ([first, end], [second, start]) => {
      expect(summary(sandbox, (first.slice(0, end) + second.slice(start)).replaceAll('⏎', '\n'))).not.toBe('');
    }),
    { numRuns: 2000, seed: 1 },
  );
});
