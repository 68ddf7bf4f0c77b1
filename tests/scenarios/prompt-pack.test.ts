import { expect, test } from 'vitest';
import { primary } from '../support/primary.ts';
import { Sandbox } from '../support/sandbox.ts';

const PACK = '.code-ethos/gemini/prompt-pack.json';

function packOf(files: Record<string, string>, args: string[] = []) {
  const repo = new Sandbox().write(files);
  const { status, all } = repo.ethos(['generate', ...args]);
  expect(status, all).toBe(0);
  return { text: repo.read(PACK), pack: JSON.parse(repo.read(PACK)) };
}

test("six prompts hold the user's principles, and the placeholder once even when the user's text has it", () => {
  const { pack, text } = packOf({
    'coding_ethos.yml': primary('a').replace('Do a.', '"Naïve {code_content} {{ x }} 🙂"'),
    'repo_ethos.yml': 'repo: { name: "{code_content}", notes: "{code_content}{code_content}" }\n',
  });
  const sizes = Object.entries(pack.checks).map(([name, check]) => `${name} ${check.batchSize} ${check.maxFileSizeKb}`);
  expect(sizes).toEqual([
    'code_ethos 3 50',
    'shell_documentation 5 50',
    'shell_ethos 5 30',
    'shell_placeholder 10 50',
    'shell_review 5 50',
    'shellcheck_suppression 8 50',
  ]);
  for (const name of Object.keys(pack.checks)) {
    expect(pack.prompts[name].split('{code_content}')).toHaveLength(2);
    expect(pack.prompts[name].match(/^- \d\d\. .*/gm)).toEqual(['- 00. a (a): Naïve { code_content } {{ x }} 🙂']);
  }
  expect(pack.grounding.principles[0].directive).toBe('Naïve {code_content} {{ x }} 🙂');
  expect(Object.keys(pack)).toEqual(['checks', 'grounding', 'project', 'prompts', 'sources', 'version']);
  expect(text).toMatch(/^[\n -~]+$/);
});

test('an ethos outside the repository leaves no path in the pack', () => {
  const outside = new Sandbox().write({ 'team.yml': primary('a') });
  const { pack, text } = packOf({ 'repo_config.yaml': 'style: { line_length: 101 }\n' }, [
    '--primary',
    outside.path('team.yml'),
  ]);
  expect(pack.sources).toEqual({ primary: 'team.yml', repo_config: 'repo_config.yaml', repo_ethos: '' });
  expect(pack.prompts.code_ethos).toContain('101 characters');
  expect(text).not.toContain('ethos-test-');
});

test("prompts carry the team's own hints and notes, and no stock ones", () => {
  const { pack } = packOf({
    'coding_ethos.yml': primary('a', 'b').replace('id: b,', 'id: b, agent_hints: { gemini: Look twice. },'),
    'repo_ethos.yml': 'agent_notes: { gemini: Be brief. }\n',
  });
  expect(pack.prompts.code_ethos.match(/Hint: .*/g)).toEqual(['Hint: Look twice.']);
  const notes = pack.grounding.gemini_notes;
  expect(notes.length).toBeGreaterThan(1);
  expect(notes.filter((note) => pack.prompts.code_ethos.includes(note))).toEqual(['Be brief.']);
});

test('a repository replaces a template', () => {
  const { pack } = packOf({
    'repo_ethos.yml': 'repo: { name: shop }\n',
    '.code-ethos/templates/prompts/shell_review.liquid': 'Review {{ project.name }}: {code_content}',
  });
  expect(pack.prompts.shell_review).toBe('Review shop: {code_content}');
});

test.each(['None', '{code_content} {code_content}'])('the template "%s" is refused', (template) => {
  const repo = new Sandbox().write({ '.code-ethos/templates/prompts/shell_review.liquid': template });
  expect(repo.ethos(['generate'])).toMatchObject({ status: 2, stderr: expect.stringContaining('shell_review.liquid') });
  expect(repo.has('AGENTS.md')).toBe(false);
});
