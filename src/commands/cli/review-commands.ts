import { Option } from 'commander';
import { CHANGE_PROFILES } from '../../model/review.ts';
import { HEADLESS_AGENTS } from '../../providers/all.ts';
import { DATA_FORMATS } from '../../report/format.ts';
import { ENGINES } from '../../review/engine-names.ts';
import type { Invocation } from '../../system/invocation.ts';
import { wholeNumber, type Define } from './define.ts';

export function defineReviewCommands(
  invocation: Invocation,
  define: Define,
  formatOption: (choices?: string[]) => Option,
): void {
  define(
    'review [paths...]',
    'have a model review against the principles; by default all uncommitted changes',
    'ethos review --base origin/main --dry-run',
    async (options: object, paths) => (await import('../review.ts')).review(invocation, paths, options),
  )
    .option('--staged', 'what a commit would record now')
    .option('--all', 'every file; run it again to go on where it stopped')
    .option('--base <ref>', 'what HEAD has changed since it left this ref')
    .option('--list', 'show the checks')
    .option('--dry-run', 'show what would be sent, and its size')
    .addOption(new Option('--engine <engine>', 'who reviews (default: review.engine)').choices(ENGINES))
    .addOption(new Option('--profile <profile>', 'default: by the size of the change').choices(CHANGE_PROFILES))
    .option('--budget <tokens>', 'the most to send; 0 is no limit (default: review.budget_tokens)', wholeNumber)
    .option('--policy-from <ref>', 'review by the policy that this commit has')
    .option('--only <checks...>', 'only these checks')
    .addOption(formatOption());

  define(
    'fix [paths...]',
    "have the fixers and then an agent repair the gate's errors in a copy, and show the patch",
    `ethos fix --engine ${HEADLESS_AGENTS[0]} --apply`,
    async (options: object, paths) => (await import('../fix.ts')).fix(invocation, paths, options),
  )
    .option('--all', 'every file, old findings included')
    .option('--base <ref>', 'what has changed since HEAD left this ref, uncommitted changes included')
    .option('--apply', 'merge the patch into the working tree')
    .addOption(
      new Option('--engine <agent>', 'default: review.engine, or else the first on PATH').choices(HEADLESS_AGENTS),
    )
    .option('--model <model>', "default: the agent's own")
    .option('--rounds <n>', 'the most runs of the agent; 0 leaves only the fixers (default: 3)', wholeNumber)
    .option('--timeout-seconds <n>', 'for each run of the agent; 0 is no limit (default: 600)', wholeNumber)
    .option('--only <rules...>', 'only the findings of these rules, warnings included')
    .addOption(formatOption(DATA_FORMATS));
}
