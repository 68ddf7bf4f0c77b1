import fs from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { primary } from '../support/primary.ts';
import { Sandbox } from '../support/sandbox.ts';

function withSkills(skills: object[], files: Record<string, string> = {}) {
  const repo = new Sandbox().write({
    'coding_ethos.yml': `${primary('a')}skills: ${JSON.stringify(skills)}`,
    ...files,
  });
  const { status, all } = repo.ethos(['generate']);
  expect(status, all).toBe(0);
  return repo;
}

test('a skill reaches both folders, links to its principles, and goes when it is removed', () => {
  const repo = withSkills([{ id: 'tidy', principle_ids: ['a'], remediation_steps: ['Sweep.', 'Say !`date`.'] }]);
  const text = repo.read('.claude/skills/tidy/SKILL.md');
  expect(repo.read('.agents/skills/tidy/SKILL.md')).toBe(text);
  expect(text).toContain('1. Sweep.\n2. Say \\!`date`.');
  expect(repo.has(`.claude/skills/tidy/${/\]\((.*)\): Do a\./.exec(text)?.[1]}`)).toBe(true);
  expect(repo.ethos(['generate', '--check']).status).toBe(0);
  repo.write({ 'coding_ethos.yml': primary('a') }).ethos(['generate']);
  expect([repo.has('.claude/skills'), repo.has('.agents/skills')]).toEqual([false, false]);
});

test('any id and description give valid front matter, in a folder of its own', () => {
  const ids = ['my-skill', 'My_Skill', '404', 'no', '日本', '中文', 'long-'.repeat(19)];
  const repo = withSkills(ids.map((id) => ({ id, description: `a: "b"\n---\n# ${'🙂'.repeat(600)}` })));
  const folders = fs.readdirSync(repo.path('.agents/skills'));
  expect(folders).toHaveLength(ids.length);
  expect(folders).toContain('my-skill');
  for (const folder of folders) {
    const head = /^---\n([^]*?)\n---\n/.exec(repo.read(`.agents/skills/${folder}/SKILL.md`))?.[1];
    const { name, description } = parse(head, { version: '1.1' });
    expect(name).toBe(folder);
    expect(name).toMatch(/^(?=.{1,64}$)[a-z0-9]+(-[a-z0-9]+)*$/);
    expect(description).toMatch(/^a: "b" --- # (🙂)+…$/u);
    expect(description.length).toBeLessThanOrEqual(1024);
  }
});

test("the user's own skill stays, and an agent that is not chosen gets none", () => {
  const repo = withSkills([{ id: 'tidy' }], {
    '.claude/skills/tidy/SKILL.md': 'Mine\n',
    'repo_config.yaml': 'generate: { agents: [claude] }\n',
  });
  expect(repo.read('.claude/skills/tidy/SKILL.md')).toBe('Mine\n');
  expect(repo.has('.agents/skills')).toBe(false);
});
