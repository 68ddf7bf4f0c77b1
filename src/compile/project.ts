// What a repository's own manifests say about it.
import path from 'node:path';
import { readCheckoutFile } from '../git/sparse.ts';
import type { Invocation } from '../system/invocation.ts';
import { looseText } from '../system/text.ts';

/** The text of a file at the root, or nothing. */
export function readProjectFile(invocation: Invocation, root: string, name: string): string {
  return looseText(readCheckoutFile(invocation, path.join(root, name))) ?? '';
}

/** The `name = "…"` in a `[project]`, `[package]` or `[tool.poetry]` table. */
const TOML_NAME = /^\[(?:project|package|tool\.poetry)\]\s*\n(?:(?!\[).*\r?\n)*?name\s*=\s*["']([^"'\n]+)/m;

const NAME_PATTERNS: [file: string, pattern: RegExp][] = [
  ['pyproject.toml', TOML_NAME],
  ['Cargo.toml', TOML_NAME],
  // `module example.com/team/app/v2` gives `app`.
  ['go.mod', /^module\s+(?:\S*?\/)?([^\s/]+)(?:\/v\d+)?\s*$/m],
  // The top-level "name", and not that of an object such as "author".
  ['package.json', /^\s*\{(?:[^{]|\{[^{}]*\})*?"name"\s*:\s*"([^"\\\n]+)"/],
];

/** Never the folder's name, which differs from clone to clone. */
export function projectName(invocation: Invocation, root: string): string | undefined {
  return NAME_PATTERNS.map(([file, pattern]) => pattern.exec(readProjectFile(invocation, root, file))?.[1]).find(
    Boolean,
  );
}
