import { describe, expect, it } from 'vitest';
import type { CommitReplay } from '../../src/model/commit-replay.ts';
import { repository, Sandbox, type RunOptions } from '../support/sandbox.ts';
import { githubToken } from '../support/tokens.ts';
import { AGENT, BAD, headOf, logOf, shell, sneak } from './support.ts';

function replay(repo: Sandbox, args: string[], options?: RunOptions) {
  const { status, stdout, stderr } = repo.ethos(['replay', '--format', 'json', '--commits', ...args], options);
  expect(stderr).toBe('');
  return { status, ...(JSON.parse(stdout) as CommitReplay) };
}

const countsByRule = ({ rules }: CommitReplay) =>
  Object.fromEntries(
    rules.map(({ rule, person, agent }) => [rule, [person.stopped, person.warned, agent.stopped, agent.warned]]),
  );

const everyFile = (repo: Sandbox) => repo.sh('find . -type f -exec cksum {} + | sort');

describe('ethos replay --commits', () => {
  it('counts for a person and for an agent, whoever asks, before ethos is installed, and changes nothing', () => {
    // So many files would make the gate write its cache.
    const repo = repository(Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`${index}.txt`, 'text\n'])));
    const token = githubToken();
    sneak(repo, { 'a.py': 'import os  # noqa: F401\n' }, 'Silence the linter');
    sneak(repo, { 'a.py': 'import os  # noqa: F401\n\nx = 1\n' }, 'Leave the old suppression');
    sneak(repo, { '<i>.txt': `${token}\n` }, `Add <script> ${token}`);
    repo.write({ 'uncommitted.txt': BAD });
    const before = everyFile(repo);

    const result = replay(repo, ['99999999999']);
    expect(result).toMatchObject({
      status: 0,
      version: 1,
      commits: 4,
      person: { stopped: 1, warned: 1, passed: 2, unchecked: 0 },
      agent: { stopped: 2, warned: 0, passed: 2, unchecked: 0 },
      notes: [expect.stringContaining('only 4 commits'), expect.stringContaining('no policy yet')],
    });
    expect(Object.values(countsByRule(result))).toEqual([
      [1, 0, 1, 0],
      [0, 1, 1, 0],
    ]);
    expect(result.rules[0]?.examples).toMatchObject([
      { commit: headOf(repo), subject: 'Add <script> [redacted]', file: '<i>.txt', line: 1, person: 'stopped' },
    ]);
    expect(replay(repo, ['99999999999'], AGENT)).toEqual(result);

    const text = repo.ethos(['replay', '--commits', '3']).stdout;
    expect(text).toMatch(/a person: 1 warned; an agent: 1 stopped\n {2}\w{8} {2}Silence the linter\n {4}a\.py:1: /);
    expect(repo.ethos(['replay', '--commits', '1'], AGENT).stdout).toMatch(/^version: 1\ncommits: 1\n/);
    const page = repo.ethos(['report', '--commits', '3', '--output', '-']).stdout;
    expect(page).toContain('Add &#60;script&#62; [redacted]');
    expect(page).toContain('&#60;i&#62;.txt:1: ');
    expect(JSON.stringify(result) + text + page).not.toContain(token);
    expect(everyFile(repo)).toBe(before);
  });

  it('holds a merge to all that it brought, and does not pass what a shallow clone cannot show', () => {
    const repo = repository();
    repo.sh('git switch -qc topic');
    const culprit = headOf(sneak(repo, { key: `${githubToken()}\n`, conflict: BAD }));
    sneak(repo, { key: 'gone\n' });
    repo.sh('git switch -q main && git merge -q --no-ff topic -m "Merge topic"');
    const result = replay(repo, ['5']);
    expect(result).toMatchObject({ commits: 2, person: { stopped: 1, passed: 1 } });
    expect(result.rules).toHaveLength(2);
    expect(result.rules.flatMap(({ examples }) => examples)).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ subject: 'Merge topic', file: 'key', merged_commit: culprit }),
        expect.objectContaining({ subject: 'Merge topic', file: 'conflict' }),
      ]),
    );

    repo.sh('git clone -q --depth 2 --branch topic "file://$PWD" ../shallow');
    expect(replay(repo, ['5'], { cwd: '../shallow' })).toMatchObject({
      status: 3,
      person: { stopped: 0, warned: 0, passed: 1, unchecked: 1 },
      unchecked: [{ commit: culprit, message: expect.stringContaining('git fetch --unshallow') as string }],
    });
  });

  it("judges messages by today's policy, and runs a declared check only when asked", () => {
    const repo = repository({ 'a.txt': 'good\n' });
    sneak(repo, { 'a.txt': 'BAD\n' }, 'Break it\n\nCo-Authored-By: Claude <noreply@anthropic.com>');
    sneak(repo, { 'a.txt': 'good again\n' });
    const check = { run: shell('echo ran >> "$HOME/log"; ! grep -Hn BAD "$@"'), files: ['*.txt'] };
    const config = { checks: { words: check }, commit: { attribution: 'block' } };
    repo.write({ 'repo_config.yaml': JSON.stringify(config) });

    const result = replay(repo, ['3']);
    expect(countsByRule(result)).toEqual({ 'commit.attribution': [1, 0, 1, 0] });
    expect(result.notes).toEqual([expect.stringMatching(/Not run: .*words.*--programs/)]);
    expect(logOf(repo)).toBe('');
    const withCheck = replay(repo, ['3', '--programs', '--rule', 'checks.words']);
    expect(countsByRule(withCheck)).toEqual({ 'checks.words': [1, 0, 1, 0] });
    expect(repo.sh('git status --porcelain')).toBe('?? repo_config.yaml\n');
  });

  it.each([
    [['--commits', '0'], 'from 1 up'],
    [['--commits', '5', '--audit'], 'cannot be used with'],
    [['--commits', '5', 'session.jsonl'], 'each say what to replay'],
    [['--commits', '5', '--rule', 'git.hook_bypass'], 'no such rule is on for commits'],
    [['--commits', '5'], 'no commits to replay'],
    [['--programs'], 'Add --commits'],
  ])('refuses %j in a new repository', (args, message) => {
    const repo = new Sandbox();
    repo.sh('git init -q');
    const { status, stderr } = repo.ethos(['replay', ...args]);
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });
});
