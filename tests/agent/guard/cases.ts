// Each file in cases/ is about one behaviour. A line `=> allow`, or `=> deny` with every rule that objects, is followed by
// the commands that get that decision in the fixture, one a line. ⏎ is a line break, and `## ` starts a comment.
// The comments say where each verdict comes from. The rules are those that the guard named.
import fs from 'node:fs';
import path from 'node:path';

const CASES = path.join(import.meta.dirname, 'cases');

export const CASE_FILES = fs.readdirSync(CASES);

export function casesIn(file: string) {
  const cases: { command: string; verdict: string; rules: string[] }[] = [];
  let heading = '';
  for (const line of fs.readFileSync(path.join(CASES, file), 'utf8').split('\n')) {
    if (line.startsWith('=> ')) heading = line.slice('=> '.length);
    else if (line && !line.startsWith('## ')) {
      const [verdict = '', ...rules] = heading.split(/,? /);
      cases.push({ command: line.replaceAll('⏎', '\n'), verdict, rules });
    }
  }
  return cases;
}
