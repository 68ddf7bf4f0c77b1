// Real bash is the oracle: `show` is a stub that prints its arguments, and the analysis must predict them.
import { expect, test } from 'vitest';
import { Sandbox } from '../support/sandbox.ts';
import { effectsOf } from './summary.ts';

const sandbox = new Sandbox().write({
  'a.js': '',
  'b.js': '',
  '.c.js': '',
  'd e.txt': '',
  'sub/f.js': 'one 1\ntwo 2\n',
});
const stubs = new Sandbox().write(
  { show: `#!/bin/sh\n{ for a; do printf '%s\\0' "$a"; done; printf '\\1'; } >&9\n` },
  0o755,
);

// § stands for a dollar sign, which a template literal cannot hold before a brace.
const SCRIPTS = String.raw`
show a\ b 'c d' "e\"f" "g\h" '' "" a''b \\ "\\" "a\§b" a#b
show §'a\tb\x41\101\u00e9\'\e' §"x" "§" a§ "a§"
show {a,b}{1,2} x{,y} {a,{b,c}d} {a,a} {a} {} "{a,b}" {a,"b c"} \{a,b} {a\,b,c} {,}
show {1..3} {3..1} {01..10..3} {a..e..2} {-1..1} {1..a} a{b{1,2}c}d
x=1; show {§x,b} §{x}{a,b} {a,b}"§x" {#a,b} {a,§(echo b,c)}
show *.js .*.js '*.js' \*.js [ab].js [!a].js ?.js *.none d* */ */*.js "sub"/* [[:alpha:]].js [ ] [a
x='*.js'; show §x "§x"; set -f; show §x *.js
shopt -s nullglob dotglob; show *.none *.js
shopt -s globstar; show **/*.js
show ~ ~/a "~" a~ \~ a=~/b --a=~/b ~+; x=~/a; show §x
x=' a  b '; show §x "§x" c§{x}d ""§x §x""
x=; show §x "§x" a§x "§{x}"""
IFS=:; x='a::b:'; show §x; x=':a'; show §x
IFS=', '; x='a , b,,c'; show §x
IFS=; x='a b'; show §x
set -- a 'b c' ''; show §@ "§@" §* "§*" "x§@y" §# "§{@:2}" "§{@:1:1}" "§{@: -1}" §{#}
set -- a b; IFS=-; show "§*" §*; x="§*"; show "§x"
set --; show "§@" "a§@" "§*" "§1" §1 §{1+"§@"} "§{1:-d}"
set -- 1 2 3 4 5 6 7 8 9 t; show §{10} §10; shift 9; show §1; shift 5; show §1
unset x; show §{x:-a b} "§{x:-a b}" §{x:-"a b"} §{x:+y} "§{x:+y}" "§{x-'q'}" §{x:=z} §x
x=; show "§{x-a}" "§{x:-a}" "§{x+a}" "§{x:+a}"; x='p q'; show §{x:+-m "§x"}
x=a/b.c.d; show §{x#*.} §{x##*.} §{x%.*} §{x%%.*} §{x#z} §{x%"."d} §{#x} §{x##*/}
x=abcabc; show §{x/b/X} §{x//b} §{x/#a/X} §{x/%c/X} §{x//[ab]/-} §{x/b*/} §{x//*/y} §{x/*b*a/-} §{x/#/-}
x=abcdef; show §{x:2} §{x:1:2} §{x: -2} §{x:1:-1} §{x:1+1:1} "§{x: -9}" "§{x:9}"
x=aBc; show §{x^} §{x^^} §{x,,} §{x@U} §{x@Q}; y=x; show §{!y}
a=(p 'q r' ''); show "§{a[@]}" §{a[@]} "§{a[*]}" §a §{#a[@]} "§{a[-2]}" "§{a[@]:1:1}" §{!a[@]} "§{a[@]/#/-}" §{#a[1]}
a=(); show "§{a[@]}" §{a[@]+"§{a[@]}"}; a+=('x y'); show §{a[@]+"§{a[@]}"}
a=([3]=x y); a[1]=z; a[1]+=w; show "§{a[@]}" §{!a[@]}; unset 'a[3]'; a=v; show "§{a[@]}"
declare -A m=([k]=v); m[j]='w x'; k=j; show "§{m[k]}" "§{m[§k]}" "§{m[none]}" §{#m[@]}
show §((1+2*3)) §((7/2)) §((-7%3)) §((2**5)) §((1<2)) §((!0)) §((0x1f)) §((010)) §((1?2:3)) §(((1+2)*2))
i=1; a=(4 5); show §((i++)) §((++i)) §((i+=2)) §i §((§i*2)) §((a[1])) §((§{#a[@]}-1)); let i=i+1; show §i
declare -i n=1; n+=2; show §n; declare -u u=a; show §u; declare -n r=u; r=b; show §u
show §(echo a b) "§(printf 'a\n\n')" "§(echo "a  b")" "§(echo a; echo b)" "§(<sub/f.js)"
x=1; (x=2); echo | x=3; x=4 true; show §x; x=5 show §x; x=6 y=§x; show §y
x=1; f() { local x=2; g; }; g() { show §x; x=3; }; f; show §x
x=1; f() { local x; show "§x"; }; f
for i in 1 2 3; do [ §i = 2 ] && continue; show §i; done
for ((i=0; i<3; i++)); do show §i; done
i=0; while ((i < 2)); do show §i; ((i++)); done
set -- a b; while [ §# -gt 0 ]; do show §1; shift; done
case a.js in *.txt|b*) show 1;; *.js) show 2;& x) show 3;; *) show 4;; esac
[[ ab == a* && ab != "a*" ]] && show 1; [[ a == b ]] && show 2; [ a = b ] || show 3
read a b <<< ' p  q  r '; show "§a" "§b"; IFS=, read -r a b c <<< 'p,,q,r'; show "§a" "§b" "§c"
IFS= read -r a <<< ' p\q '; read b <<< 'p\q'; show "§a" "§b"
while read -r a b; do show "§b" "§a"; done < sub/f.js
mapfile -t a < sub/f.js; mapfile b < sub/f.js; show "§{a[@]}" "§{b[@]}"
show "§(printf '%s-%s|' a b c)" "§(printf '%3s|%-3s|%.1s|%03d|%x|%%|%b' a b cd 7 255 'a\tb')" "§(echo -ne 'a\x41')"
eval 'show "a b"' c\\ d; sh -c 'show "§0" "§@"' p q 'r s'
echo 'a "b c" d\ e' | xargs show; printf 'a b\nc\n' | xargs -I{} show -{}; echo a b c | xargs -n2 show
env -S 'show a "b c"' d; nice -n 1 timeout 9 show -n
find sub -name '*.js' -exec show {} x \;
show §(seq 3) §(seq 2 2 6) §(basename a/b.c .c) §(dirname a/b/c) §(echo abc | rev | tr a-b X-Y) §(echo a:b | cut -d: -f2)
show "§(sed -n 2p sub/f.js)" "§(sed '1d;s/\(t\)w/&\1/' sub/f.js)" "§(sed -E '/one/!s/[0-9]+/n/' sub/f.js)"
show "§(grep -v one sub/f.js)" "§(grep -o 't.' sub/f.js)" "§(tail -n +2 sub/f.js)" "§(grep -rl two .)"
show "§(awk '{print §2, §1}' sub/f.js)" "§(awk '/two/ {print "x" §NF}' sub/f.js)" "§(echo hi | base64)"
`
  .replaceAll('§', '$')
  .trim()
  .split('\n');

const DOCUMENTS = [
  'x=1; show "$(cat <<E\n$x \\$x "a" \'$x\' \\\\ \\n b\\\nc\nE\n)"',
  'x=1; show "$(cat <<\'E\'\n$x \\$x\nE\n)" "$(cat <<-E\n\ta\n\t$x\n\tE\n)"',
  'show `echo a \\`echo b\\`` "`echo \\"c d\\"`"',
  'shopt -s extglob\nshow @(a|b).js !(*.js) +(a).js',
];

for (const script of [...SCRIPTS, ...DOCUMENTS])
  test(script, () => {
    const env = { PATH: `${stubs.root}:${sandbox.env.PATH}` };
    const { stdout } = sandbox.run('bash', ['-c', `exec 9>&1\n${script}`], { env });
    const real = stdout
      .split('\x01')
      .slice(0, -1)
      .map((call) => call.split('\0').slice(0, -1));
    const predicted = effectsOf(sandbox, script).flatMap((effect) =>
      effect.kind === 'run' && effect.program === 'show' ? [effect.args] : [],
    );
    expect(real).not.toEqual([]);
    expect(predicted, JSON.stringify([predicted, real])).toEqual(real);
  });
