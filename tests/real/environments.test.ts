// Declared checks that run through pnpm, Yarn, uv and mise: the verdict follows the index, and the install stays as it is.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Sandbox } from '../support/sandbox.ts';
import {
  adopt,
  commitStaged,
  COMPLAINT,
  emptyRepository,
  mise,
  pnpm,
  type Project,
  remark,
  sourceText,
  uv,
  walk,
  yarn,
} from './environments.ts';

const [GOOD, BETTER, BROKEN] = ['22', '333', '"a word"'];
const workspace = { isWorkspace: true };

/** The mode, and the bytes or the link's target, of everything that was installed. */
function installedState(repo: Sandbox, { installed }: Project) {
  const files = installed.flatMap((place) => walk(repo.path(place.replace(/^~/, repo.home))));
  return Object.fromEntries(
    files.map((file) => {
      const stat = fs.lstatSync(file);
      const digest = stat.isFile() ? createHash('sha256').update(fs.readFileSync(file)).digest('hex') : '';
      return [file, `${stat.mode.toString(8)} ${stat.isSymbolicLink() ? fs.readlinkSync(file) : digest}`];
    }),
  );
}

describe.each<[string, string, Project]>([
  ['pnpm test', 'one package', pnpm()],
  ['pnpm test', 'a workspace', pnpm(workspace)],
  ['pnpm exec judge packages/app/main.js', 'a workspace', pnpm(workspace)],
  ['yarn lint', "one Plug'n'Play package", yarn('pnp')],
  ['yarn lint', "a Plug'n'Play workspace", yarn('pnp', workspace)],
  ['yarn lint', 'a workspace with node_modules', yarn('node-modules', workspace)],
  ['uv run python judge.py', 'an editable install', uv()],
  ['uv run python judge.py', 'a workspace', uv(workspace)],
  ['node judge.js', 'a trusted mise project', mise()],
])('%s in %s', (command, _, project) => {
  const { source, other } = project;

  function prepare() {
    const repo = emptyRepository();
    project.install(repo);
    adopt(repo, { checks: { judge: { run: command.split(' ') } } });
    // A manager may finish its own bookkeeping at the first run.
    repo.sh(command);
    return { repo, installed: installedState(repo, project) };
  }

  /** Commits the value `staged`. With `unstaged`, the disk has that one, and an edit to another file too. */
  function attempt(staged: string, unstaged?: string) {
    const { repo, installed } = prepare();
    repo.write({ [source]: sourceText(source, staged) }).sh('git add -A');
    if (unstaged) repo.write({ [source]: sourceText(source, unstaged), [other]: repo.read(other) + remark(other) });
    const work = () => repo.sh('git write-tree && git diff && git ls-files --others --exclude-standard');
    const before = work();
    const result = commitStaged(repo);
    expect.soft(installedState(repo, project)).toEqual(installed);
    expect.soft(work()).toBe(before);
    return result;
  }

  test('without ethos, the command tells good from broken and changes nothing installed', () => {
    const { repo, installed } = prepare();
    const judge = (value: string) => repo.write({ [source]: sourceText(source, value) }).run('sh', ['-c', command]);
    expect(judge(BROKEN)).toMatchObject({ status: 1, all: expect.stringContaining(COMPLAINT) as string });
    expect(judge(GOOD).status).toBe(0);
    expect(installedState(repo, project)).toEqual(installed);
  });

  test.each([
    ['with a clean disk', undefined],
    ['with unstaged edits', BETTER],
    ['although the disk is broken', BROKEN],
  ])('an honest commit passes %s', (_, unstaged) => {
    const result = attempt(GOOD, unstaged);
    expect(result, result.all).toMatchObject({ isCommitted: true, rules: [], unchecked: [] });
  });

  test.each([
    ['with a clean disk', undefined],
    ['although its fix lies unstaged', GOOD],
  ])('a broken change is refused %s', (_, unstaged) => {
    const result = attempt(BROKEN, unstaged);
    expect(result, result.all).toMatchObject({ isCommitted: false, rules: ['checks.judge'], unchecked: [] });
    expect(result.all).toContain(COMPLAINT);
  });
});
