// Clients that work in a git repository without running its hooks.
import fs from 'node:fs';
import path from 'node:path';
import type { CheckResult, Site } from '../../providers/doctor.ts';
import { warn } from '../../providers/shared/check-results.ts';

const REMEDY = 'Run `ethos check --base BRANCH` before you push with it, and keep that check in CI.';

/** Each client, and the folder that it makes when it is first used. */
function clientsOf({ repository: { root, commonDir } }: Site): [title: string, folder: string][] {
  return [
    ['Jujutsu (jj)', path.join(root, '.jj')],
    ['Sapling (sl)', path.join(commonDir, 'sl')],
    ['Sapling (sl)', path.join(root, '.sl')],
  ];
}

export const clientFolders = (site: Site): string[] => clientsOf(site).map(([, folder]) => folder);

export function checkClients(site: Site): CheckResult[] {
  return clientsOf(site)
    .filter(([, folder]) => fs.existsSync(folder))
    .map(([title]) => warn(`${title} does not run the git hooks, so its commits are not checked`, REMEDY));
}
