// The library. Everything that this file exports is a promise to its users. It neither prints nor exits.
import path from 'node:path';
import type { Event } from '../agent/event.ts';
import { evaluate } from '../agent/judge.ts';
import { eventOf } from '../agent/providers.ts';
import { parseRequest } from '../agent/request.ts';
import { runCheck } from '../commands/check.ts';
import { reportOnOutput, requireParser } from '../commands/lint.ts';
import { asEthosError } from '../commands/shared/main.ts';
import { verdictReport } from '../commands/shared/print-verdict.ts';
import { findTarget, requireRepository, workingDirectory } from '../commands/shared/target.ts';
import { loadCheckoutSources } from '../compile/checkout-sources.ts';
import { compilePlan } from '../compile/plan.ts';
import { proveRules } from '../compile/prove-rules.ts';
import { compileFresh, storedInputs } from '../install/bundle-store.ts';
import { applyChanges } from '../install/generated/apply.ts';
import { reconcile } from '../install/generated/reconcile.ts';
import { finishKilledRuns } from '../install/recover.ts';
import { transact } from '../install/transaction.ts';
import { UsageError, type Problem } from '../model/errors.ts';
import type { Finding, Report } from '../model/finding.ts';
import { redacted, withoutEmpty } from '../report/data.ts';

export { EthosError, type Problem } from '../model/errors.ts';
export type { Advice, Finding, Report, Unchecked } from '../model/finding.ts';

export interface Decision {
  /** `allow` means that ethos has no objection. It approves nothing. */
  verdict: 'allow' | 'deny';
  findings: Finding[];
  /** What to tell the agent: the reason for a denial, or a warning. */
  message?: string;
}

/** At most one of `paths`, `staged`, `all` and `base`. Without any, the uncommitted changes are checked. */
export interface CheckOptions {
  /** From the repository's root, or absolute. */
  paths?: string[];
  staged?: boolean;
  all?: boolean;
  base?: string;
  /** Ids of rules and checks, or their families. */
  only?: string[];
  fix?: boolean;
}

export interface Where {
  /** From the repository's root, or absolute. By default, the folder that the policy was loaded for. */
  cwd?: string;
}

/** A repository's policy as it was when it was loaded. */
export interface Policy {
  readonly root: string;
  readonly principles: readonly { id: string; title: string; directive: string }[];
  /** The ids of the rules and checks that are on. */
  readonly rules: readonly string[];
  check(options?: CheckOptions): Promise<Report>;
  /** The command is not run. */
  judgeCommand(command: string, where?: Where): Promise<Decision>;
  /** `tool` and `input` are spelled as Claude Code, Codex or Gemini CLI spell them. An unknown tool is allowed. */
  judgeToolCall(tool: string, input: object, where?: Where): Promise<Decision>;
  /** Reads what a linter or a compiler printed, as `ethos lint --from` does. */
  parseDiagnostics(tool: string, output: string, where?: Where): Promise<Report>;
}

export interface Generated {
  /** The files that were written or removed. With `check`, those that are out of date. */
  changed: string[];
  /** The files that were left as they are, because someone has edited them. */
  held: string[];
  warnings: Problem[];
}

/** Every failure leaves as an EthosError. */
async function answer<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw asEthosError(error);
  }
}

const plain = <T>(data: T): T => withoutEmpty(redacted(data));

function requireText(name: string, value: unknown): void {
  if (typeof value !== 'string') throw new UsageError({ message: `${name} must be a string`, fix: 'Pass one.' });
}

/** `repo` is any folder of a git working tree; by default, the working directory. */
export function loadPolicy(options: { repo?: string } = {}): Promise<Policy> {
  return answer(async (): Promise<Policy> => {
    const repo = workingDirectory(options);
    const repository = requireRepository({ repo });
    const { root } = repository;
    const bundle = await compileFresh(root, storedInputs(repository));
    const folderOf = ({ cwd }: Where = {}): string => path.resolve(root, cwd ?? repo);
    const judge = async (event: Event): Promise<Decision> => {
      const { verdict, findings, message } = await evaluate(event, repository, bundle);
      return plain({ verdict, findings, message });
    };
    return {
      root,
      principles: Object.entries(bundle.principles).map(([id, { title, directive }]) => ({ id, title, directive })),
      rules: [...Object.keys(bundle.rules), ...bundle.checks.map(({ id }) => id)],
      check: ({ paths, staged, all, base, only, fix } = {}) =>
        answer(async () => {
          // An empty list names no file, which is not the same as naming none.
          const asksForMore = staged || all || base !== undefined;
          if (paths?.length === 0 && !asksForMore) return { version: 1, status: 'pass', findings: [] };
          const named = paths?.map((file) => path.resolve(root, file)) ?? [];
          const flags = { staged: staged || undefined, all: all || undefined, base, only, fix };
          const { verdict, ...run } = await runCheck(repository, bundle, named, flags);
          return plain(verdictReport(verdict, bundle, { ...run, root }));
        }),
      judgeCommand: (command, where) =>
        answer(() => {
          requireText('command', command);
          return judge({ cwd: folderOf(where), call: { kind: 'shell', command } });
        }),
      judgeToolCall: (tool, input, where) =>
        answer(() => {
          requireText('tool', tool);
          return judge(eventOf(parseRequest(JSON.stringify({ tool_name: tool, tool_input: input })), folderOf(where)));
        }),
      parseDiagnostics: (tool, output, where) =>
        answer(() => {
          requireText('output', output);
          return plain(reportOnOutput(requireParser(tool), output, root, folderOf(where), bundle));
        }),
    };
  });
}

/** Writes the generated files, as `ethos generate` does. With `check` it writes nothing. */
export function generate(options: { repo?: string; check?: boolean; force?: boolean } = {}): Promise<Generated> {
  return answer(async () => {
    const { root, repository } = findTarget({ repo: options.repo });
    if (!options.check) finishKilledRuns(root);
    const sources = loadCheckoutSources(root, repository && storedInputs(repository));
    await proveRules(sources);
    const { changes, notices } = reconcile(root, compilePlan(sources), { force: options.force });
    if (!options.check) transact(root, (transaction) => applyChanges(transaction, root, changes));
    const pathsOf = (keep: (held: boolean) => boolean): string[] =>
      changes.filter(({ held = false }) => keep(held)).map(({ file }) => file.path);
    return {
      changed: pathsOf((held) => options.check === true || !held),
      held: pathsOf((held) => held),
      warnings: [...sources.warnings, ...notices],
    };
  });
}
