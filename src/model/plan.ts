/** What `generate` can write on its own: the Markdown, the linter settings, the review prompts and the CI jobs. */
export const FILE_GROUPS = ['docs', 'tools', 'prompts', 'ci'] as const;
export type FileGroup = (typeof FILE_GROUPS)[number];

export interface PlannedFile {
  /** From the repository's root, with forward slashes. */
  path: string;
  group: FileGroup;
  /** The whole file, for when ethos owns it. */
  content: string;
  /** What to merge in instead, when the user keeps a file of this name. */
  blocks?: { imports: string[]; managed: () => string };
  /** The user's own settings that this file would override, such as `[tool.ruff] in pyproject.toml`. */
  shadows?: string;
  /** Kept up to date once it has been generated, and otherwise written only on request. */
  optional?: boolean;
  /** The repository has settings for it, which have no effect unless it is written. */
  customised?: boolean;
}

/** Everything that the sources call for. It says nothing about what is on disk. */
export interface Plan {
  groups: readonly FileGroup[];
  files: PlannedFile[];
}
