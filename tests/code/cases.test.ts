// cases/*.txt: "## RULE CONFIG" starts a section, and "== PATH" a file. "«" ends each line that must be reported.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fileRules, hitsIn, withoutEarlier } from '../../src/gate/file-rules.ts';
import { bundleWith, source } from './support.ts';

const folder = new URL('cases/', import.meta.url);
const sections = fs
  .readdirSync(folder)
  .flatMap((name) => fs.readFileSync(new URL(name, folder), 'utf8').split(/^## /m).slice(1));

describe.each(sections.map((section) => section.split(/\n== /)))('%s', (heading, ...files) => {
  const [, rule, config] = /^(\S+)(.*)/.exec(heading) ?? [];
  test.each(files.map((file) => [file.split('\n', 1)[0], file.slice(file.indexOf('\n') + 1)]))(
    '%s',
    async (path, marked) => {
      const rules = fileRules(await bundleWith(config), (id) => id === rule).select(path);
      const expected = marked.split('\n').flatMap((line, index) => (line.endsWith('«') ? index + 1 : []));
      const text = `${marked.replace(/ *«/g, '')}\n`;
      const hitsOf = (content: string) => hitsIn(source(path, content), rules);
      for (const variant of [text, text.replaceAll('\n', '\r\n')]) {
        const lines = (await hitsOf(variant)).map(({ hit }) => hit.line ?? 0);
        expect([...new Set(lines)].sort((a, b) => a - b)).toEqual(expected);
      }
      expect(withoutEarlier(await hitsOf(`\n\n${text}`), await hitsOf(text))).toEqual([]);
      // An edit in progress may end anywhere.
      for (let end = 0; end < text.length; end += 23) await hitsOf(text.slice(0, end));
    },
  );
});
