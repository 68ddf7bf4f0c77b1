import { expect, test } from 'vitest';
import { redact } from '../../src/system/secrets.ts';
import { shellQuote } from '../../src/system/text.ts';
import { shell } from '../gate/support.ts';
import { askHook } from '../support/agent-hook.ts';
import { Conversation } from '../support/conversation.ts';
import { ETHOS, governed, repository, type Sandbox } from '../support/sandbox.ts';
import { githubToken, random } from '../support/tokens.ts';

const STATE = '.git/coding-ethos-hooks';
const PASSWORD = `q7${random(12)}`;
const TOKEN = githubToken();

/** Only ever given to the guard as text. */
const COMMANDS = [
  `GH_TOKEN=${TOKEN} gh pr list`,
  `git fetch https://me:${PASSWORD}@host.invalid/a.git`,
  `curl -u me:${PASSWORD} -H "Authorization: Bearer ${TOKEN}" https://host.invalid`,
  `PGPASSWORD=${PASSWORD} psql -c "alter user me with password '${PASSWORD}'"`,
  `redis-cli -h host.invalid -a ${PASSWORD} ping`,
  `echo ${PASSWORD} | docker login -u me --password-stdin`,
  `deploy --password ${PASSWORD}`,
  `openssl enc -pass pass:${PASSWORD}`,
];

/** The files that ethos wrote and that hold a planted secret. */
function leaks(repo: Sandbox) {
  const places = [STATE, '.git/ETHOS_EDITMSG', '.coding-ethos', repo.home].filter((place) => repo.has(place));
  const skipped = ['runtime', 'snapshots'].map((name) => `--exclude-dir=${name}`);
  return repo.run('grep', ['-rlF', ...skipped, '-e', PASSWORD, '-e', TOKEN, ...places]).stdout;
}

const allow = (repo: Sandbox, id: string) =>
  repo.run('script', ['-qec', [process.execPath, ETHOS, 'allow', id].map(shellQuote).join(' '), '/dev/null']).all;

test.each(COMMANDS.map((command) => [command.replaceAll(PASSWORD, '…').replaceAll(TOKEN, '…'), command]))(
  'the secret is hidden in: %s',
  (_, command) => expect(redact(command)).not.toMatch(new RegExp(`${PASSWORD}|${TOKEN}`)),
);

test('nothing that ethos writes keeps a secret from a command, a prompt, a message or a tool', () => {
  const leaky = { run: shell('echo "$1:1:1: bad $(cat "$1")"; exit 1'), files: ['*.env'], parser: 'text' };
  const many = Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`d/${index}.txt`, 'text\n']));
  const config = { checks: { leaky }, commit: { convention: 'block' } };
  const repo = governed({ ...many, 'repo_config.yaml': JSON.stringify(config) });
  const talk = new Conversation(repo);
  talk.prompt(`Deploy it. The password is ${PASSWORD} and use ${TOKEN}.`);
  for (const command of COMMANDS)
    expect(talk.shell(`${command}; git commit --no-verify`, { all: '', status: 0 })).toContain('git.hook_bypass');
  talk.shell(`echo ${TOKEN}`, { all: `DB_PASSWORD=${PASSWORD}\n`, status: 1 });
  talk.call('Bash', { command: 'fetch-settings' }, () => {
    repo.write({
      'a.env': `DB_PASSWORD=${PASSWORD} ${TOKEN}\n`,
      'b.py': `password = "${PASSWORD}"  # noqa ${TOKEN}\n`,
    });
    return { tool_response: { stdout: '' } };
  });
  expect(talk.stop().decision).toBe('block');
  talk.send('PreCompact');
  expect(repo.ethos(['check', '--all']).status).toBe(1);
  repo.ethos(['report']);
  expect(repo.git(['commit', '--allow-empty', '-m', `use ${TOKEN}`]).all).toContain('ETHOS_EDITMSG');
  expect(leaks(repo)).toBe('');
});

test('a denied command with a secret can be allowed, also from a record of release 0.1, which an install cleans', () => {
  const repo = governed();
  const command = `GH_TOKEN=${TOKEN} git commit --no-verify -m x`;
  const [, id] = /ethos allow (\w+)/.exec(askHook(repo, 'claude', command).denial);
  const file = `${STATE}/exceptions/denied/${id}.json`;
  repo.write({ [file]: JSON.stringify({ ...JSON.parse(repo.read(file)), subject: command }) });
  expect(allow(repo, id)).toContain('GH_TOKEN=[redacted] git commit');
  expect(askHook(repo, 'claude', command).denial).toBeUndefined();
  repo.ethos(['install-hooks']);
  expect(leaks(repo)).toBe('');
});

test("the record of an install holds no secret from an agent's settings, and still restores each byte", () => {
  const repo = repository().write({
    '.claude/settings.local.json': `{"env":{"GH_TOKEN":"${TOKEN}"}   }`,
    '.codex/config.toml': `password = "${PASSWORD}"\n[features]\nhooks = false\n`,
  });
  const before = repo.snapshot();
  repo.ethos(['install-hooks']);
  repo.ethos(['install-hooks']);
  const entries = Object.values<{ before: string | null }>(
    JSON.parse(repo.read(`${STATE}/install.json`)).worktrees.main,
  );
  const originals = entries.map((entry) => Buffer.from(entry.before ?? '', 'base64')).join();
  expect(originals).toContain('GH_TOKEN');
  expect(originals).not.toMatch(new RegExp(`${PASSWORD}|${TOKEN.slice(4)}`));
  repo.ethos(['uninstall']);
  expect(repo.snapshot()).toEqual(before);
});
