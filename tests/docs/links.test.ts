import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/sandbox.ts';
import { nodesOf, plainText } from './markdown.ts';

const HAS_SCHEME = /^[a-z]+:/;
/** What GitHub drops from a heading to make its anchor: "`ethos fix`" becomes "ethos-fix". */
const NOT_IN_ANCHOR = /[^\p{L}\p{N} _-]/gu;

const manual = fs
  .readdirSync(path.join(PROJECT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const pages = ['README.md', 'CONTRIBUTING.md', 'CHANGELOG.md', 'examples/README.md', ...manual];

function anchorsOf(file: string) {
  return nodesOf(file)
    .filter((node) => node.type === 'heading')
    .map((heading) => plainText(heading).toLowerCase().replace(NOT_IN_ANCHOR, '').replaceAll(' ', '-'));
}

function relativeLinksOf(page: string) {
  return nodesOf(path.join(PROJECT, page))
    .flatMap((node) => ('url' in node ? [node.url] : []))
    .filter((url) => !HAS_SCHEME.test(url));
}

function resolves(page: string, link: string) {
  const [target, anchor] = link.split('#');
  const file = path.join(PROJECT, path.dirname(page), target || path.basename(page));
  return fs.existsSync(file) && (anchor === undefined || anchorsOf(file).includes(anchor));
}

test.each(pages)('every relative link and anchor in %s resolves', (page) => {
  expect(relativeLinksOf(page).filter((link) => !resolves(page, link))).toEqual([]);
});

test('the index links to every page of the manual', () => {
  const listed = ['README.md', ...relativeLinksOf('docs/README.md')];
  expect(manual.filter((page) => !listed.includes(path.basename(page)))).toEqual([]);
});
