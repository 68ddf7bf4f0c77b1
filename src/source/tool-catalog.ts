// The tools that ethos can run, and what their codes mean. Both are read where needed, and stay out of the bundle.
import type { EvidenceMap } from '../model/bundle.ts';
import { once } from '../system/values.ts';
import { shippedData, shippedFiles } from './shipped.ts';

/** One entry of a file in policy/tools/. Its parser has the same name in src/tools/parsers/; without one, `text` reads it. */
export interface CatalogTool {
  summary: string;
  /** Its name in `hooks.enabled_groups`. */
  group: string;
  /** Globs for the files that concern it. */
  files: string[];
  /** A file without an extension concerns it too when its first line matches. */
  shebang?: string;
  /** By default it is given the changed files. */
  scope?: 'project';
  /** It runs in the nearest folder that has one of these files, or one of `configs`. Otherwise at the root. */
  project?: string[];
  /** Where it reads its settings: `file`, or `file#text` for a shared file that must hold that text. */
  configs?: string[];
  /** It finds each file's settings by itself, so `configs` do not decide where it runs. */
  finds_configs?: boolean;
  /** It leaves alone the files that are in no such folder. */
  needs_project?: boolean;
  /** In `run`, `fix` and `env`, `{cache}` is a folder that is kept between runs, outside the user's files. */
  run?: string[];
  fix?: string[];
  /** For a formatter: names the files that `fix` would change. The first group of `lists` is a name; by default, a line. */
  dry_run?: { run: string[]; lists?: string };
  /** Takes one file on standard input, whose name is `{file}` in `operands`. A formatter prints the result. */
  stdin?: { run: string[]; operands?: string[] };
  env?: Record<string, string>;
  /** The npm package that has it, for a project whose packages Yarn keeps out of node_modules. */
  npm_package?: string;
  /** Although it is given files, it follows their imports to others of its kind. */
  reads_imports?: boolean;
  /** Globs for other files that it reads, besides `files`, `project` and `configs`. */
  reads?: string[];
  /** A source with this text may read any file in or below its folder. */
  embeds?: string;
  /** Its cache tells versions of a file apart by their size and their time in whole seconds. */
  counts_in_seconds?: boolean;
  /** Where `{cache}` is in a copy, for a cache that the gate must drop when file times cannot be trusted. */
  copy_cache?: string;
  /** Arguments that stand in for a setting: each list is left out when the folder's config matches `unless`. */
  defaults?: { args: string[]; unless?: string }[];
  /** The option that names the project's Python to a tool that is installed elsewhere. */
  python_flag?: string;
  /** The option that names one project file, for a tool that does not follow the `references` of its config. */
  references_flag?: string;
  /**
   * When the output matches `when`, it runs again with more `args` or another `run`; if that `writes`, in a copy only.
   * `with_references` also does so when the verdict may rest on what another project built earlier.
   */
  retries?: { when: string; args?: string[]; run?: string[]; writes?: boolean; with_references?: boolean }[];
  /** The exit codes with which it has done its work. By default 0 and 1. */
  exit_codes?: number[];
  /** Output of a failed run which says that it could not load or build the project. */
  gave_up?: string;
  /** Matches the codes of diagnostics after which it checks no further. A diagnostic without a code has an empty one. */
  fatal_codes?: string;
  /** Matches the codes of diagnostics after which it checks little more of that one file. */
  unresolved_codes?: string;
  /** Output that says that there was nothing to check. */
  no_input?: string;
  /** For a tool whose result depends only on the file, `configs`, and what is listed here. */
  cache?: {
    inputs?: string[];
    /** Settings in the home folder or in XDG_CONFIG_HOME. */
    user_configs?: string[];
    /** The start of the names of its environment variables. */
    variables?: string;
    /** Nothing is remembered while a config matches this, since it then reads other files. */
    unless?: string;
  };
  /** `ethos init` leaves it off where a config does not match this, as one for an older version of the tool. */
  usable_config?: string;
  /** `ethos init` leaves it off where a `project` file matches this. */
  unusable_project?: string;
  /** The mode that `ethos init` gives it in a project that has no config for it. By default it stays off there. */
  unconfigured?: 'block' | 'warn';
  /** Ids of principles, cited for a formatter's findings when the repository's ethos has them. */
  principles?: string[];
}

const merged = (folder: string): unknown => Object.assign({}, ...shippedFiles(folder).map(shippedData));

export const toolCatalog = once(() => merged('policy/tools') as Record<string, CatalogTool>);

/** By tool. The first map that covers a diagnostic applies. */
export const shippedEvidence = once(() => merged('policy/evidence') as Record<string, EvidenceMap[]>);

export const parserNames = (): string[] => [...Object.keys(toolCatalog()).sort(), 'sarif', 'text'];

/** The catalog's spelling of `golangci_lint`, `go vet` or `ShellCheck`. */
export function toolName(written: string): string {
  if (Object.hasOwn(toolCatalog(), written)) return written;
  const fold = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  return Object.keys(toolCatalog()).find((name) => fold(name) === fold(written)) ?? written.toLowerCase();
}
