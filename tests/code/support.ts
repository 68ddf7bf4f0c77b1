import { expect } from 'vitest';
import { compileFresh } from '../../src/bundle/store.ts';
import type { Bundle } from '../../src/model/bundle.ts';
import type { Report } from '../../src/model/finding.ts';
import { testInvocation } from '../support/invocation.ts';
import { repository, type Sandbox } from '../support/sandbox.ts';

const bundles = new Map<string, Bundle>();

export async function bundleWith(config = '') {
  const bundle =
    bundles.get(config) ?? (await compileFresh(testInvocation(), repository({ 'repo_config.yaml': config }).root));
  bundles.set(config, bundle);
  return bundle;
}

export function findingsIn(repo: Sandbox, ...args: string[]) {
  const { stdout, all } = repo.ethos(['check', '--format', 'json', ...args]);
  expect(stdout, all).toMatch(/^\{/);
  return (JSON.parse(stdout) as Report).findings;
}

const OTHERS: Record<string, string> = {
  'go.mod': 'module example.invalid/shop\n',
  'src/shop/__init__.py': '',
  'src/shop/cart.py': '',
  'src/shop/pay/__init__.py': '',
};

export function source(path: string, text: string, before?: string, isAgent = false) {
  const has = (file) => file in OTHERS;
  const context = { before: () => before, has, keeps: has, read: (file) => OTHERS[file], isAgent };
  return { path, text, size: text.length, executable: false, isNew: before === undefined, context };
}
