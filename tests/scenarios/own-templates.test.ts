// A repository starts its own templates from a copy of the shipped ones.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { primary } from '../support/primary.ts';
import { PROJECT, Sandbox } from '../support/sandbox.ts';

const rich = {
  id: 'rich',
  order: 7,
  title: 'A [rich] one',
  summary: 'It has everything.',
  directive: 'Ask @someone <!-- first.',
  tags: ['x', 'y'],
  related: ['plain'],
  quick_ref: ['One.', 'Two.', 'Three.', 'Four.'],
  agent_hints: { gemini: 'A hint.', claude: 'Another.' },
  enforced_by: ['git.hook_bypass', 'ruff:E722'],
  sections: [{ id: 'why', title: 'Why', body: 'Because {{ this }} is\n\ntext.' }],
  rules: [{ id: 'no-x', content: 'x+', message: 'No x.' }],
};
const FULL = {
  'coding_ethos.yml': JSON.stringify({
    version: 2,
    metadata: { title: 'Ours', overview: 'An overview.' },
    agents: { codex: { notes: ['For Codex.'] }, claude: { notes: ['For Claude.'] } },
    principles: [
      rich,
      { id: 'plain', order: 8, title: 'Plain', body: 'Because.' },
      { id: 'scoped', order: 9, title: 'Scoped', body: 'Because.', paths: ['src/'] },
    ],
    skills: [
      { id: 'one', description: 'Does it.', principle_ids: ['rich'], focus: 'This.', remediation_steps: ['First.'] },
      { id: 'two', title: 'Second', description: 'Does more.', short_hint: 'Hm.' },
    ],
  }),
  'repo_ethos.yml': JSON.stringify({
    repo: {
      name: 'demo',
      overview: 'A demo.',
      commands: { test: ['make a', 'make b'], long: 'a\nb' },
      paths: { source: 'src' },
      notes: ['A note.'],
    },
    agent_notes: { gemini: ['For Gemini.'], claude: ['More.'] },
  }),
  'src/app.py': '',
};
const OWN_DOCS = { 'AGENTS.md': '# Mine\n', 'CLAUDE.md': '# Mine\n', 'GEMINI.md': '# Mine\n' };

test.each([
  ['the shipped ethos', {}],
  ['a bare ethos', { 'coding_ethos.yml': primary('a') }],
  ['a full ethos', FULL],
  ["a full ethos beside the user's own docs", { ...FULL, ...OWN_DOCS }],
])('an unchanged copy of the templates gives the same files for %s', (_, files) => {
  const shipped = new Sandbox().write(files);
  const copied = new Sandbox().write(files);
  const folder = copied.path('.code-ethos/templates');
  fs.cpSync(`${PROJECT}/templates`, folder, { recursive: true });
  for (const repo of [shipped, copied]) expect(repo.ethos(['generate'])).toMatchObject({ status: 0 });
  fs.rmSync(folder, { recursive: true });
  expect(copied.snapshot()).toEqual(shipped.snapshot());
});
