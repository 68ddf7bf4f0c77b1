// Repositories in which the pinned linters are on PATH.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import type { Report } from '../../src/model/finding.ts';
import { OUTER_ENV, repository, type Sandbox } from '../support/sandbox.ts';
import { goBin, npmBin, pipBin } from './tools.ts';

const FOLDERS = [pipBin('ruff'), npmBin('linters', 'eslint'), goBin('golangci-lint'), goBin('actionlint')];
/** Without it, each test would compile Go's standard library again. */
const GOCACHE = execFileSync('go', ['env', 'GOCACHE'], { env: OUTER_ENV, encoding: 'utf8' }).trim();

export function withTools(files: Record<string, string>): Sandbox {
  const repo = repository(files);
  Object.assign(repo.env, { PATH: [...FOLDERS.map((file) => path.dirname(file)), repo.env.PATH].join(':'), GOCACHE });
  return repo;
}

/** Each finding as `file:line code`. */
export const placesIn = ({ findings }: Pick<Report, 'findings'>) =>
  findings.map(({ file, line, code }) => `${file}${line ? `:${line}` : ''} ${code ?? '-'}`).sort();

export const WORKFLOW = `on: issues
jobs:
  greet:
    runs-on: ubuntu-latest
    steps:
      - run: echo "\${{ github.event.issue.title }}"
`;
