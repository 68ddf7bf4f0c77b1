// Calls are only ever judged here, never run.
import { evaluate } from '../../src/agent/guard/judge.ts';
import { compileFresh } from '../../src/bundle/store.ts';
import { findRepository } from '../../src/git/repository.ts';
import type { ToolCall } from '../../src/model/tool-call.ts';
import { testInvocation } from '../support/invocation.ts';
import type { Sandbox } from '../support/sandbox.ts';

/** With `config`, that becomes the repository's settings first. */
export async function judgeIn(sandbox: Sandbox, config?: string, folder = '.') {
  if (config !== undefined) sandbox.write({ 'repo_config.yaml': config });
  const workspace = findRepository(testInvocation(), sandbox.path(folder));
  if (!workspace) throw new Error(`${folder} is in no repository`);
  const bundle = await compileFresh(testInvocation(), workspace.root);
  const judge = (call: string | ToolCall) =>
    evaluate(
      { cwd: workspace.root, call: typeof call === 'string' ? { kind: 'shell', command: call } : call },
      workspace,
      bundle,
      sandbox.env,
    );
  const rules = async (call: string | ToolCall) => [...new Set((await judge(call)).findings.map(({ rule }) => rule))];
  return { judge, rules };
}

export type Judge = Awaited<ReturnType<typeof judgeIn>>;

export const write = (path: string, content = '{}\n'): ToolCall => ({ kind: 'write', path, content });
export const edit = (path: string, old: string, fresh: string, isAll = false): ToolCall => ({
  kind: 'edit',
  path,
  replacements: [{ old, new: fresh, isAll }],
});
export const patch = (...lines: string[]): ToolCall => ({
  kind: 'patch',
  patch: ['*** Begin Patch', ...lines, '*** End Patch', ''].join('\n'),
});
