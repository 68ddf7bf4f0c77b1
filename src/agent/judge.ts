import { parseGitCommand } from '../git/command.ts';
import { askGit } from '../git/run.ts';
import type { Bundle } from '../model/bundle.ts';
import type { Decision } from '../model/decision.ts';
import { RULES } from '../rules/registry.ts';
import { activeRules, findingOf } from '../rules/rule.ts';
import { programsOf } from '../shell/analyze.ts';
import type { Event } from './event.ts';

export function judge({ call, cwd }: Event, bundle: Bundle): Decision {
  const git = (call.kind === 'shell' ? programsOf(call.command) : [])
    .filter(([program = '']) => /(?:^|\/)git$/.test(program))
    .map((argv) => ({
      ...parseGitCommand(argv.slice(1)),
      hasChanges: () => Boolean(askGit(cwd, ['status', '--porcelain', '--untracked-files=no'])),
      branch: () => askGit(cwd, ['symbolic-ref', '--short', 'HEAD']),
    }));
  const findings = activeRules(RULES, bundle).flatMap((active) =>
    (active.rule.call?.({ bundle, git }, active.settings.options) ?? []).map((hit) => findingOf(active, hit)),
  );
  const message = findings
    .map(
      (finding) =>
        `ethos: ${finding.message} [${finding.rule}]. Principle: ${finding.principle_ids?.join(', ')}. ${finding.advice?.summary}`,
    )
    .join('\n');
  return { verdict: findings.some(({ severity }) => severity === 'error') ? 'deny' : 'allow', findings, message };
}
