// The programs that coding-ethos's keys ask for: `python.type_check`, `python.pytest_gate` and `go.worktree`.
import fs from 'node:fs';
import path from 'node:path';
import type { BundleCheck } from '../model/bundle.ts';
import type { Settings } from '../source/config-schema.ts';
import type { Sources } from '../source/load.ts';
import { globsToRegex } from '../source/patterns.ts';
import { toolCatalog, toolName } from '../source/tool-catalog.ts';
import { toolDefaults } from '../source/tool-schema.ts';
import { escapeRegExp } from '../system/text.ts';
import { stringsIn, valueAt } from '../system/values.ts';
import { toolCheck } from './tool-checks.ts';

type Checker = Settings['python']['type_check']['checkers'][number];

const PYTEST = ['uv', 'run', '--frozen', 'pytest', 'tests', '--strict-markers'];
const TESTING_PRINCIPLES = ['tests-tell-the-truth', 'testing-as-specification'];

function command(id: string, group: string, run: string[], files: string[], { config, ethos }: Sources): BundleCheck {
  const claiming = ethos.principles.filter(({ enforced_by }) => enforced_by.includes(id));
  return {
    id,
    mode: 'block',
    group,
    stages: ['commit'],
    files: globsToRegex(files),
    scope: 'project',
    run,
    timeoutSeconds: config.settings.hooks.tool_timeout_seconds,
    principle_ids: claiming.map((principle) => principle.id),
  };
}

function testCommand(id: string, group: string, run: string[], files: string[], sources: Sources): BundleCheck {
  const check = command(id, group, run, files, sources);
  const stock = TESTING_PRINCIPLES.filter((stockId) =>
    sources.ethos.principles.some((principle) => principle.id === stockId),
  );
  return { ...check, principle_ids: check.principle_ids.length > 0 ? check.principle_ids : stock };
}

/** A checker that is started in the usual way is the catalog's tool. Any other runs as it is written. */
function checkerCheck(checker: Checker, sources: Sources): BundleCheck[] {
  const { config_flags: flags, repo_config: file, command: run = [checker.name] } = checker;
  const name = toolName(checker.name);
  const tool = toolCatalog()[name];
  const namesConfig = run.some((word) => flags.includes(word.split('=')[0] ?? ''));
  const config =
    flags[0] && file && !namesConfig && fs.existsSync(path.join(sources.root, file)) ? [flags[0], file] : [];
  const isUsual = run.every((word, index) => word === tool?.run?.[index]);
  if (isUsual && (config.length === 0 || tool?.configs?.includes(file)))
    return toolCheck(name, toolDefaults(), sources);
  return [
    {
      ...command(`tools.${name}`, 'python-static', [...run, ...config], ['*.py', '*.pyi'], sources),
      scope: checker.pass_files_as_args ? 'files' : 'project',
      parser: tool ? name : 'text',
    },
  ];
}

function typeChecks(sources: Sources): BundleCheck[] {
  const { enabled, checkers, excluded_path_fragments: fragments } = sources.config.settings.python.type_check;
  // The fragment `/build/` also matches a path that starts with `build/`.
  const exclude = fragments.map((fragment) => escapeRegExp(fragment).replace(/^\//, '(?:^|/)')).join('|') || undefined;
  return checkers
    .filter((checker) => enabled && checker.enabled)
    .flatMap((checker) => checkerCheck(checker, sources))
    .map((check) => ({ ...check, group: 'python-static', exclude }));
}

/** A profile alone never starts a test run: the team's config has to enable the gate, or give its command. */
function pytestGate(sources: Sources): BundleCheck[] {
  const { config } = sources;
  const gate = valueAt(config.settings, ['python', 'pytest_gate']);
  const written = stringsIn(valueAt(gate, ['test_command']));
  const isShipped = (key: string): boolean =>
    config.originOf(['python', 'pytest_gate', key]).file?.startsWith('ethos:') ?? true;
  const hasOwnCommand = !isShipped('test_command') && written.length > 0;
  const isOn = isShipped('enabled') ? hasOwnCommand : Boolean(valueAt(gate, ['enabled']));
  if (!isOn) return [];
  const words = written.length === 1 ? (written[0] ?? '').split(/\s+/) : written;
  const check = testCommand('pytest.gate', 'python-policy', words.length > 0 ? words : PYTEST, ['*.py'], sources);
  return [{ ...check, mode: valueAt(gate, ['mode']) === 'warn' ? 'warn' : 'block', forbidsSkips: true }];
}

function goChecks(sources: Sources): BundleCheck[] {
  const { worktree } = sources.config.settings.go;
  if (!worktree) return [];
  const folder = path.posix.join(worktree, '.');
  const wanted = { ...toolDefaults(), files: [`/${folder}`] };
  return [
    ...toolCheck('gofmt', wanted, sources),
    ...['go-vet', 'golangci-lint']
      .flatMap((name) => toolCheck(name, toolDefaults(), sources))
      .map((check) => ({ ...check, folder })),
    testCommand('go.test', 'go', ['go', '-C', folder, 'test', './...'], ['*.go'], sources),
  ];
}

/** What `tools:` says about a tool has the last word. */
export function inheritedChecks(sources: Sources): BundleCheck[] {
  const decided = Object.keys(sources.config.settings.tools).map((name) => `tools.${name}`);
  return [...typeChecks(sources), ...pytestGate(sources), ...goChecks(sources)].filter(
    ({ id }) => !decided.includes(id),
  );
}
