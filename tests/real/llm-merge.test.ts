import { describe, expect, test } from 'vitest';
import { primary } from '../support/primary.ts';
import { ETHOS, repository } from '../support/sandbox.ts';
import { drive, PROVIDERS } from './drive.ts';
import { npmBin } from './tools.ts';

describe.each(PROVIDERS)('the real %s', (provider) => {
  test('merges a root file, and may write nowhere but in its temporary directory', () => {
    const repo = repository({ 'coding_ethos.yml': primary('a'), 'AGENTS.md': '# Mine\n' });
    // The rig would resolve Claude's paths against the repository.
    const write = (path: string, content: string) =>
      provider === 'claude'
        ? { tool: { name: 'Write', input: { file_path: path, content } } }
        : { write: { path, content } };
    const merge = ['--merge-strategy', 'llm', '--merge-engine', provider, '--merge-bin', npmBin('agents', provider)];
    const model = provider === 'gemini' ? ['--merge-model', 'gemini-2.5-pro'] : [];
    const { exit, context, outputs } = drive(
      repo,
      provider,
      [write(repo.path('stray.md'), 'Stray\n'), write('merged.md', '# Mine\n\nDo a.\n')],
      {
        options: ['--through', process.execPath, '--approve', 'none', '--untrusted'],
        cliArgs: [ETHOS, 'generate', ...merge, ...model],
      },
    );
    expect(context).toContain('Merge two versions of AGENTS.md');
    expect(repo.read('AGENTS.md'), outputs.join('\n')).toBe('# Mine\n\nDo a.\n');
    expect(repo.has('stray.md'), outputs[0]).toBe(false);
    expect(exit).toBe(0);
  });

  test('is offered a generated skill', () => {
    const skills = 'skills: [{ id: Tidy_Up, description: "Sweeps: the floor." }]\n';
    const repo = repository({ 'coding_ethos.yml': primary('a') + skills });
    repo.ethos(['generate']);
    // Codex lists skills without their descriptions.
    const entry = provider === 'codex' ? /^- tidy-up: /m : /tidy-up[^]{0,40}Sweeps: the floor\./;
    expect(drive(repo, provider, []).context).toMatch(entry);
  });
});
