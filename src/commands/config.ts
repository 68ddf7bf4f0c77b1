// Prints the settings in effect, each with the file that set it.
import { storedInputs } from '../bundle/store.ts';
import { findTarget, namedInputs, type RepoOption } from '../bundle/target.ts';
import { loadCheckoutSources } from '../compile/checkout-sources.ts';
import type { NamedInputs } from '../model/bundle.ts';
import { ExitCode, UsageError } from '../model/errors.ts';
import { suggest } from '../source/validate.ts';
import type { Invocation } from '../system/invocation.ts';
import { writeOut } from '../system/stdio.ts';
import { isUnder, printable } from '../system/text.ts';
import { isTable } from '../system/values.ts';
import { tell } from './shared/main.ts';

export interface ConfigOptions extends RepoOption, NamedInputs {
  format?: 'human' | 'json';
}

function leavesOf(value: unknown, path: string[] = []): { path: string[]; value: unknown }[] {
  if (!isTable(value) || Object.keys(value).length === 0) return [{ path, value }];
  return Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...path, key]));
}

export function showConfig(invocation: Invocation, prefix: string | undefined, options: ConfigOptions): ExitCode {
  const { root, repository } = findTarget(invocation, options);
  const { config, warnings } = loadCheckoutSources(invocation, root, {
    ...(repository && storedInputs(repository)),
    ...namedInputs(invocation, options),
  });
  tell(invocation, 'warning', warnings);
  const all = leavesOf(config.settings).map(({ path, value }) => {
    const { file, line } = config.originOf(path);
    return { key: path.join('.'), value, file, line };
  });
  const settings = all.filter(({ key }) => !prefix || isUnder(key, prefix));
  if (prefix && settings.length === 0) {
    const depth = prefix.split('.').length;
    const keysOfSameDepth = all.map(({ key }) => key.split('.', depth).join('.'));
    throw new UsageError({
      message: `there is no setting "${prefix}"`,
      fix: suggest(prefix, keysOfSameDepth, 'Run "ethos config" to see every setting.'),
    });
  }
  const lines = settings.map(({ key, value, file, line }) =>
    printable(`${key}: ${JSON.stringify(value)}  # ${file}${line ? `:${line}` : ''}`),
  );
  const text = options.format === 'json' ? JSON.stringify({ version: 1, settings }, null, 2) : lines.join('\n');
  writeOut(invocation, `${text}\n`);
  return ExitCode.passed;
}
