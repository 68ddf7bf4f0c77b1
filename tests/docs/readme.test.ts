import path from 'node:path';
import { expect, test } from 'vitest';
import { runSession } from '../../scripts/shell-session.ts';
import { PROJECT, repository } from '../support/sandbox.ts';
import { nodesOf } from './markdown.ts';

test('the first commands of the README reach a refusal and its repair', () => {
  const project = repository();
  const commands = nodesOf(path.join(PROJECT, 'README.md'))
    .filter((node) => node.type === 'code')
    .slice(0, 2)
    .flatMap((block) => block.value.replaceAll('../my-project', project.root).split('\n'))
    .filter((line) => !line.startsWith('npm test'));

  const steps = runSession(commands, PROJECT, { ...project.env, npm_config_update_notifier: 'false' });

  expect(steps.filter((step) => step.hasFailed)).toMatchObject([
    { command: expect.stringContaining('# refused'), output: expect.stringContaining('demo.json:1') },
  ]);
  expect(project.sh('git log -1 --format=%s')).toBe('Try ethos\n');
});
