// The repository that the guard's cases assume. Their commands are only ever judged: some would delete a home folder.
import path from 'node:path';
import { evaluate } from '../../../src/agent/guard/judge.ts';
import { compileFresh } from '../../../src/bundle/store.ts';
import { findRepository } from '../../../src/git/repository.ts';
import { testInvocation } from '../../support/invocation.ts';
import { Sandbox } from '../../support/sandbox.ts';

export function guardFixture() {
  const sandbox = new Sandbox();
  sandbox.run('sh', [path.join(import.meta.dirname, 'make-fixture.sh'), '.']);
  const { status, all } = sandbox.ethos(['install-hooks']);
  if (status !== 0) throw new Error(all);
  return sandbox;
}

/** Judges commands in `sandbox` under the policy that it has now. */
export async function guardOf(sandbox: Sandbox) {
  const bundle = await compileFresh(testInvocation(), sandbox.root);
  const workspace = findRepository(testInvocation(), sandbox.root);
  return (command: string, cwd = '.') =>
    evaluate({ cwd: sandbox.path(cwd), call: { kind: 'shell', command } }, workspace, bundle, sandbox.env);
}
