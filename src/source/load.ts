// The one loader: every command and hook gets its ethos and settings from here.
import path from 'node:path';
import type { NamedInputs } from '../model/bundle.ts';
import { messageOf, SourceError, UsageError, type Problem } from '../model/errors.ts';
import type { Ethos, KnownAgents } from '../model/ethos.ts';
import { isInside, readIfFile, relativePath } from '../system/files.ts';
import { decodeLoosely } from '../system/text.ts';
import { byFileAndLine, stringsIn, valueAt } from '../system/values.ts';
import { readConfig, virtualLayer, type Config } from './config.ts';
import { readEthos } from './ethos.ts';
import { BASE_CONFIG_NAME, isBaseConfig, OVERLAY_NAMES, PRIMARY_NAMES } from './names.ts';
import { checkOwnRules, ruleLocator, type LocateRule } from './own-rules.ts';
import { shippedFile } from './shipped.ts';
import type { Diagnostics } from './validate.ts';
import { parseYaml, type YamlFile } from './yaml-file.ts';

export interface LoadOptions extends NamedInputs {
  profile?: string;
  env?: NodeJS.ProcessEnv;
  /** Reads a source from somewhere other than the disk, such as a commit. */
  read?: (file: string) => Buffer | undefined;
}

export interface Sources {
  root: string;
  ethos: Ethos;
  config: Config;
  /** The files that were used, as absolute paths. With no `primary`, the shipped ethos applies. */
  files: NamedInputs;
  /** Every path whose appearance, change or removal would change the result. */
  watched: string[];
  warnings: Problem[];
  locateRule: LocateRule;
}

export function loadSources(root: string, agents: KnownAgents, options: LoadOptions = {}): Sources {
  const { env = {}, read = readIfFile } = options;
  const diagnostics: Diagnostics = { errors: [], warnings: [] };
  const missing: Problem[] = [];
  const files: NamedInputs = {};
  const watched: string[] = [];

  function open(
    role: keyof NamedInputs,
    named: string | undefined,
    names: readonly string[],
    accept?: (bytes: Buffer) => boolean,
  ): YamlFile | undefined {
    for (const file of named ? [path.resolve(root, named)] : names.map((name) => path.resolve(root, name))) {
      const name = isInside(file, root) ? relativePath(root, file) : file;
      let bytes: Buffer | undefined;
      try {
        bytes = read(file);
      } catch (error) {
        if (accept && !named) continue;
        diagnostics.errors.push({
          file: name,
          message: `cannot be read: ${messageOf(error)}`,
          fix: 'Check its permissions.',
        });
        return undefined;
      }
      if (bytes && !named && accept && !accept(bytes)) continue;
      watched.push(file);
      if (bytes) {
        files[role] = file;
        const parsed = parseYaml(name, bytes, diagnostics.errors);
        diagnostics.warnings.push(...(parsed?.warnings ?? []));
        return parsed;
      }
      if (named)
        missing.push({
          file: name,
          message: 'no such file',
          fix: 'Correct the path, or leave the option out to use the default.',
        });
    }
    return undefined;
  }

  const primary =
    open('primary', options.primary, PRIMARY_NAMES) ??
    (files.primary || options.primary ? undefined : shippedFile('coding_ethos.yml'));
  const overlay = open('repoEthos', options.repoEthos, OVERLAY_NAMES);
  const base = open('config', options.config, [BASE_CONFIG_NAME], (bytes) =>
    isBaseConfig(decodeLoosely(bytes)?.text ?? ''),
  );
  const candidates = [base, shippedFile('config.yaml')].map((file) =>
    stringsIn(valueAt(file?.data, ['bundle', 'consumer_override_candidates'])),
  );
  const override = open(
    'repoConfig',
    options.repoConfig ?? env.CODE_ETHOS_PRECOMMIT_CONFIG,
    candidates.find((names) => names.length > 0) ?? [],
  );

  const overrides = override ? [override] : [];
  if (env.ETHOS_PROFILE) overrides.push(virtualLayer('$ETHOS_PROFILE', { profile: env.ETHOS_PROFILE }));
  if (options.profile) overrides.push(virtualLayer('--profile', { profile: options.profile }));
  const ethos = readEthos(primary, overlay, agents, diagnostics);
  const locateRule = ruleLocator(primary, overlay);
  if (ethos) checkOwnRules(ethos, locateRule, diagnostics.errors);
  const config = readConfig(base, overrides, agents, diagnostics);

  if (missing.length > 0) throw new UsageError([...missing, ...diagnostics.errors.toSorted(byFileAndLine)]);
  if (!ethos || !config || diagnostics.errors.length > 0) {
    // A misspelt key often explains a missing one, so the warnings are shown too.
    const hints = diagnostics.warnings.filter(({ fix }) => fix.startsWith('Did you mean'));
    throw new SourceError([...diagnostics.errors, ...hints].toSorted(byFileAndLine));
  }
  return { root, ethos, config, files, watched, warnings: diagnostics.warnings.toSorted(byFileAndLine), locateRule };
}
