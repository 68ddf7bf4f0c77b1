import fs from 'node:fs';
import { expect, test } from 'vitest';
import { licenceNotices } from '../../scripts/licences.ts';
import { PROJECT, Sandbox } from '../support/sandbox.ts';

/** The notices for a package of these files, whose index.js is bundled. */
function noticesFor(files: Record<string, string>) {
  const all = { 'package.json': '{"name":"demo","version":"1.0.0","license":"MIT"}', 'index.js': '', ...files };
  const inPackage = Object.entries(all).map(([name, text]) => [`node_modules/demo/${name}`, text]);
  return licenceNotices([new Sandbox().write(Object.fromEntries(inPackage)).path('node_modules/demo/index.js')]);
}

test("a notice has the package's licence, and the copyright comments of its code", () => {
  const code = '/* Copyright Ann */\nrun();\n// Nothing legal.\nrun();\n// Copyright Bo\n// MIT\n';
  expect(noticesFor({ LICENSE: 'Use it.', 'index.js': code })).toBe(
    '== demo 1.0.0 (MIT)\n\nUse it.\n\n/* Copyright Ann */\n\n// Copyright Bo\n// MIT\n',
  );
});

test('a package without a licence text fails the build', () => {
  expect(() => noticesFor({})).toThrow('Put the text in scripts/licences/demo.txt');
});

test('so does one that has bundled another', () => {
  const map = '{"sources":["../src/a.js","../node_modules/@inner/lib/b.js"]}';
  expect(() => noticesFor({ LICENSE: 'Use it.', 'index.js.map': map })).toThrow('demo has bundled @inner/lib');
});

test('the build names what its dependencies have bundled', () => {
  const notices = fs.readFileSync(`${PROJECT}/dist/THIRD-PARTY-LICENSES.txt`, 'utf8');
  for (const name of ['Copyright (c) Microsoft Corporation.', 'Emscripten', 'tree-sitter-python'])
    expect(notices).toContain(name);
});
