import fs from 'node:fs';
import { expect, test } from 'vitest';
import { evaluate } from '../../../src/agent/guard/judge.ts';
import { beforeTool } from '../../../src/agent/session/before.ts';
import { Journal } from '../../../src/agent/session/journal.ts';
import { replyTo } from '../../../src/agent/session/moments.ts';
import { compileFresh } from '../../../src/bundle/store.ts';
import { findRepository, type Repository } from '../../../src/git/repository.ts';
import { PROVIDERS } from '../../../src/providers/all.ts';
import { eventOf, parseRequest } from '../../../src/providers/payloads.ts';
import { testInvocation } from '../../support/invocation.ts';
import { repository } from '../../support/sandbox.ts';

/** A command and what it prints, which is an error after a `!`; or `=` and the new content of a file. */
type Line = [string, string?];

const ERROR = '!Error: cannot find module "parser"';
const times = (count: number, lines: (index: number) => Line[]) =>
  Array.from({ length: count }, (_, index) => lines(index)).flat();

/** What is said, with the number of the call. */
async function play(lines: Line[], guard = '{}') {
  const repo = repository({ 'repo_config.yaml': `agent: {feedback: off, stop_gate: off, loop_guard: ${guard}}\n` });
  const [workspace, bundle] = [
    findRepository(testInvocation(), repo.root) as Repository,
    await compileFresh(testInvocation(), repo.root),
  ];
  const visitOf = (payload: object) => {
    const request = parseRequest(JSON.stringify({ session_id: 'one', cwd: repo.root, ...payload }));
    const [journal, origin] = [Journal.of(workspace, request), { worktree: workspace, bundle, hook: 'test' }];
    return [
      { request, provider: PROVIDERS.claude, workspace, bundle, journal, origin },
      eventOf(request, '.'),
    ] as const;
  };
  const said: string[] = [];
  for (const [index, [command, printed = '']] of lines.entries()) {
    const call =
      command === '='
        ? { tool_name: 'Write', tool_input: { file_path: 'a.txt', content: printed } }
        : { tool_name: 'Bash', tool_input: { command } };
    const [visit, event] = visitOf(call);
    const { message } = await beforeTool(visit, event, await evaluate(event, workspace, bundle));
    if (command === '=') fs.writeFileSync(repo.path('a.txt'), printed);
    const result = printed.startsWith('!') ? { error: printed } : { tool_response: { stdout: printed } };
    const text =
      message ?? (await replyTo(...visitOf({ ...call, hook_event_name: 'PostToolUse', ...result }))).context?.[0];
    if (text) said.push(`${index + 1} ${text.split('\n')[0]}`);
  }
  return said;
}

test.each<[string, Line[], RegExp]>([
  ['the same call', times(3, (index) => [['npm test', `ok in ${index}.5s`]]), /^3 .*same result 3 times/],
  [
    'the same call between reads',
    times(3, (index) => [
      ['make', ERROR],
      [`cat ${index}.c`, `${index}`],
    ]),
    /^5 .*same result/,
  ],
  [
    'the same intent',
    [
      ['jest a', '!1'],
      ['npx jest --verbose a 2>&1', '!2'],
      ['./node_modules/.bin/jest "a" | tail', '!3'],
    ],
    /^3 .*same thing/,
  ],
  ['the same error', times(3, (index) => [[`node try${index}.js`, ERROR]]), /^3 .*same error/],
  ['the same output', times(3, (index) => [[`report ${index}`, 'row\n'.repeat(200)]]), /^3 .*same output/],
  [
    'a cycle',
    times(2, () => [
      ['npm install', 'up to date'],
      ['npm start', ERROR],
    ]),
    /^4 .*back and forth/,
  ],
  [
    'churn',
    times(5, (index) => [
      ['=', `${index % 2}`],
      ['npm test', `!failure ${index}`],
    ]),
    /^9 .*put a\.txt back/,
  ],
])('%s is warned of once', async (_, lines, warning) => {
  expect(await play(lines)).toEqual([expect.stringMatching(warning)]);
});

test.each<[string, Line[]]>([
  [
    'edit and retest',
    times(15, (index) => [['=', `${index}`], ['npm run fmt'], ['npm test', ERROR], ['git status', 'M a.txt']]),
  ],
  ['edit and retest in one command', times(8, (index) => [[`echo ${index} > a.txt && npm test`, ERROR]])],
  [
    'editing a script outside the repository',
    times(8, (index) => [[`echo ${index} > /tmp/try.js`], ['node /tmp/try.js', ERROR]]),
  ],
  ['many edits of one file', times(30, (index) => [['=', `${index}`]])],
  [
    'taking a fix out to see its test fail',
    [
      ['=', 'bug'],
      ['=', 'fix'],
      ['make', 'ok'],
      ['=', 'bug'],
      ['make', ERROR],
      ['=', 'fix'],
      ['make', 'ok'],
    ],
  ],
  ['polling with a pause', times(8, () => [['sleep 5'], ['./is-ready', ERROR]])],
  [
    'polling a service',
    [...times(8, () => [['gh pr checks 7', '!pending']]), ...times(8, () => [['kubectl get pods', 'Init']])],
  ],
  ['a result that changes', times(8, (index) => [['wc -l build.txt', `${index}`]])],
  [
    'paging and searching',
    times(8, (index) => [
      [`sed -n ${index}p a.c`, `${index}`],
      [`grep -r name${index} .`, '!'],
    ]),
  ],
  ['one check on many files', times(8, (index) => [[`ruff check ${index}.py`, 'All checks passed!']])],
])('%s is no loop', async (_, lines) => {
  expect(await play(lines, 'block')).toEqual([]);
});

test.each<[string, Line[], string]>([
  [
    'a cycle',
    times(3, () => [
      ['npm install', 'up to date'],
      ['npm start', ERROR],
    ]),
    '6',
  ],
  [
    'churn',
    times(8, (index) => [
      ['=', `${index % 2}`],
      ['npm test', `!failure ${index}`],
    ]),
    '15',
  ],
])('in mode block, %s is denied at the threshold', async (_, lines, call) => {
  expect((await play(lines, 'block')).find((text) => text.includes('denied'))).toMatch(`${call} ethos denied`);
});

test('budgets warn at half and deny at the limit', async () => {
  const calls = await play(
    times(7, (index) => [[`cat ${index}`]]),
    '{mode: block, max_calls: 6}',
  );
  expect(calls.map((text) => text.slice(0, 13))).toEqual(['3 ethos warns', '6 ethos warns', '7 ethos denie']);
  const errors = await play(
    times(5, (index) => [[`try ${index}`, `!${index}`]]),
    '{mode: block, max_errors: 4}',
  );
  expect(errors.map((text) => text.slice(0, 13))).toEqual(['2 ethos warns', '4 ethos warns', '5 ethos denie']);
});

test('a long conversation keeps a bounded journal', () => {
  const workspace = findRepository(testInvocation(), repository().root) as Repository;
  const journal = Journal.of(workspace, parseRequest('{"session_id": "one"}'));
  for (let index = 0; index < 3000; index += 1) {
    journal.add({ kind: 'prompt', text: `${index} ${'x'.repeat(600)}` });
  }
  const sizes = fs.readdirSync(journal.folder).map((name) => fs.statSync(`${journal.folder}/${name}`).size);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(1_100_000);
  expect(journal.withSubagents().at(-1)).toMatchObject({ text: expect.stringMatching(/^2999 /) });
});
