// Runs the `sh` blocks of the tutorial in one shell. A `text` block holds what the block before it prints.
import path from 'node:path';
import { expect, test } from 'vitest';
import { runSession } from '../../scripts/shell-session.ts';
import { PROJECT, Sandbox } from '../support/sandbox.ts';
import { nodesOf } from './markdown.ts';

const SPECIAL_IN_REGEX = /[\\^$.*+?()[\]{}|]/g;

function lessonsOf(page: string) {
  const blocks = nodesOf(page).filter((node) => node.type === 'code');
  return blocks.flatMap((block, index) => {
    const next = blocks[index + 1];
    return block.lang === 'sh' ? [{ command: block.value, shown: next?.lang === 'text' ? next.value : undefined }] : [];
  });
}

/** In shown output, "…" stands for any text. */
function patternOf(shown: string) {
  return new RegExp(`^${shown.replace(SPECIAL_IN_REGEX, '\\$&').replaceAll('…', '[^]*')}$`);
}

test('the commands of the tutorial print what it shows, and only its refusals fail', () => {
  const lessons = lessonsOf(path.join(PROJECT, 'docs/tutorial.md'));
  const { env, root } = new Sandbox();
  const commands = lessons.map(({ command }) => command);

  const steps = runSession(commands, PROJECT, { ...env, TMPDIR: root, npm_config_update_notifier: 'false' });

  for (const [index, { command, shown }] of lessons.entries()) {
    if (shown) expect.soft(steps[index].output.trimEnd(), command).toMatch(patternOf(shown));
  }
  expect(steps.filter((step) => step.hasFailed).map((step) => step.output)).toEqual([
    expect.stringContaining('[git.hook_bypass]'),
    expect.stringContaining('pay.js:1:1: error'),
    expect.stringContaining('app.js:1:1: error'),
  ]);
});
