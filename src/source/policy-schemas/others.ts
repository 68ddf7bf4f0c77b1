// The shapes of the files in policy/ that describe their fields in their own comments.
import * as z from 'zod';
import { PROFILES } from '../../model/bundle.ts';
import { regexes, table, text, texts, textsByName } from './fields.ts';

export const compatibilitySchema = z.strictObject({ renamed: textsByName, without_effect: texts, not_enforced: texts });

export type Compatibility = z.infer<typeof compatibilitySchema>;

export const editionSchema = z.strictObject({
  /** Completes the doctor's sentence "With edition N, …". */
  brings: text,
  /** The settings that it changes under each profile. */
  profiles: z.partialRecord(z.enum(PROFILES), table),
});

export type EditionFile = z.infer<typeof editionSchema>;

export const fixLimitsSchema = z.strictObject({
  policy_files: regexes,
  settings_files: regexes,
  test_files: regexes,
  suppressions: regexes,
  skips: regexes,
  tests: regexes,
  assertions: regexes,
});

const fileScope = z.enum(['code', 'shell']);

const selector = z.strictObject({
  includeExtensions: texts,
  excludeSubstrings: texts,
  excludePrefixes: texts,
  allowExtensionlessInScripts: z.boolean(),
  shebangMarkers: texts,
});

export const reviewChecksSchema = z.strictObject({
  selectors: z.record(fileScope, selector),
  checks: z.record(text, z.strictObject({ fileScope, batchSize: z.int(), maxFileSizeKb: z.int() })),
  descriptions: textsByName,
  source_files: texts,
  foreign_files: texts,
});

export type ShippedChecks = z.infer<typeof reviewChecksSchema>;

/** The providers lie above this folder, so tests/providers/registry.test.ts checks these names. */
const agent = text;

export const stockSchema = z.strictObject({
  notes: z.record(agent, texts),
  hints: z.record(agent, text),
  hints_by_tag: z.record(text, z.record(agent, text)),
  topics_by_tag: textsByName,
});

export type Stock = z.infer<typeof stockSchema>;
