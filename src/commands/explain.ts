// Says why a rule or a principle exists, where it is enforced, and which file set it.
import { storedInputs } from '../install/bundle-store.ts';
import { ExitCode, UsageError } from '../model/errors.ts';
import { compileBundle } from '../compile/bundle.ts';
import { overviewOf, type PrincipleView, type RuleView } from '../compile/overview.ts';
import { formatData } from '../report/data.ts';
import { chooseFormat } from '../report/format.ts';
import { loadSources } from '../source/load.ts';
import { suggest } from '../source/validate.ts';
import { writeOut } from '../system/stdio.ts';
import { columns, printable } from '../system/text.ts';
import { findTarget, type RepoOption } from './target.ts';

export interface ExplainOptions extends RepoOption {
  command?: string;
  format?: string;
}

function describeRule({ id, summary, mode, set_by, places, principle_ids, advice, options }: RuleView): string[] {
  return [
    `${id}: ${summary}`,
    '',
    ...columns([
      ['Mode', `${mode}, set by ${set_by}`],
      ['Checked at', places.join(', ')],
      ['Principle', principle_ids.join(', ') || 'none claims it'],
      ['Repair', advice],
      ...Object.entries(options).map(([name, value]) => [`Option ${name}`, JSON.stringify(value)]),
    ]),
    '',
    `To change it, set ${id} to block, warn or off in repo_config.yaml.`,
  ];
}

function describePrinciple({ id, title, directive, rules, tool_codes }: PrincipleView, all: RuleView[]): string[] {
  const rows = [
    ...all.filter((rule) => rules.includes(rule.id)).map((rule) => [rule.id, rule.mode, rule.places.join(', ')]),
    ...tool_codes.map((code) => [code, 'cited', 'when the tool reports it']),
  ];
  const enforcement = rows.length > 0 ? columns(rows) : ['Nothing enforces it. It reaches the agent docs only.'];
  return [`${title} (${id})`, directive, '', ...enforcement];
}

function describeAll(principles: PrincipleView[], rules: RuleView[]): string[] {
  const unclaimed = rules.filter(({ mode, principle_ids }) => mode !== 'off' && principle_ids.length === 0);
  const rows = principles.map(({ id, rules: own, places }) => [
    id,
    String(own.length),
    places.join(', ') || 'nowhere: docs only',
  ]);
  return [
    ...columns([['Principle', 'Rules', 'Enforced at'], ...rows]),
    ...(unclaimed.length > 0 ? ['', `On, with no principle: ${unclaimed.map(({ id }) => id).join(', ')}`] : []),
    '',
    'Name a principle, a rule or a family such as "git" for more.',
  ];
}

export async function explain(name: string | undefined, options: ExplainOptions): Promise<ExitCode> {
  if (options.command !== undefined) {
    if (name) throw new UsageError({ message: 'a name and --command each say what to explain', fix: 'Give only one.' });
    return (await import('./explain-command.ts')).explainCommand(options.command, options);
  }
  const { root, repository } = findTarget(options);
  const sources = loadSources(root, repository && storedInputs(repository));
  const bundle = compileBundle(sources);
  const all = overviewOf(sources, bundle);
  const principles = all.principles.filter(({ id }) => !name || id === name);
  const rules = all.rules.filter(
    ({ id }) => !name || `${id}.`.startsWith(`${name}.`) || principles[0]?.rules.includes(id),
  );
  if (name && principles.length + rules.length === 0) {
    const names = [...all.principles, ...all.rules].map(({ id }) => id);
    throw new UsageError({
      message: `"${name}" is no rule and no principle`,
      fix: suggest(name, names, 'Run "ethos explain" to see them.'),
    });
  }
  const format = chooseFormat(options.format, bundle.hooks, process.env);
  if (format !== 'human') {
    writeOut(await formatData({ version: 1, principles, rules }, format));
    return ExitCode.passed;
  }
  const exact = rules.find(({ id }) => id === name);
  let lines: string[];
  if (!name) lines = describeAll(principles, rules);
  else if (principles[0]) lines = describePrinciple(principles[0], rules);
  else lines = exact ? describeRule(exact) : columns(rules.map(({ id, mode, summary }) => [id, mode, summary]));
  writeOut(`${lines.map(printable).join('\n')}\n`);
  return ExitCode.passed;
}
