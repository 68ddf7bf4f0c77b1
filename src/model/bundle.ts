// The compiled policy. Hooks read it as JSON, so it holds plain data only and needs no YAML or schema library.
import type { Advice } from './finding.ts';

export const BUNDLE_VERSION = 1;

export const PROFILES = ['standard', 'strict'] as const;
export type Profile = (typeof PROFILES)[number];

export const REWRITE_MODES = ['auto', 'always', 'never'] as const;

export interface BundleRule {
  mode: 'block' | 'warn';
  options: Record<string, unknown>;
  advice: Advice;
  principle_ids: string[];
  /** A regular expression for the paths that the rule leaves alone. */
  exclude?: string;
}

export interface BundlePrinciple {
  title: string;
  directive: string;
}

/** Source files named on the command line, as absolute paths. */
export interface NamedInputs {
  primary?: string;
  repoEthos?: string;
  repoConfig?: string;
  config?: string;
}

export interface HookSettings {
  output_format: 'auto' | 'human' | 'json' | 'toon';
  agent_env_markers: string[];
  success_output: 'silent' | 'verbose';
}

export interface Bundle {
  version: typeof BUNDLE_VERSION;
  profile: Profile;
  /** Whether a finding that was already there before the change is reported. */
  scope: 'introduced' | 'whole';
  /** Only the rules that are on. */
  rules: Record<string, BundleRule>;
  principles: Record<string, BundlePrinciple>;
  hooks: HookSettings;
  /** Which of an agent's git commands are routed through `ethos git`. */
  rewrite: (typeof REWRITE_MODES)[number];
  protectedBranches: string[];
  /** A regular expression for the paths that no file rule judges. */
  exclude?: string;
  /** Every path, absolute, whose appearance, change or removal would change this bundle. */
  sources: string[];
}
