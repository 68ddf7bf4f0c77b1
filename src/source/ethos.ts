// The primary and the overlay become one ethos.
import type * as z from 'zod';
import type { Ethos, KnownAgents } from '../model/ethos.ts';
import type { Table } from '../system/values.ts';
import { checkLinks } from './ethos-links.ts';
import { ethosSchemas, type OverlaySource, type PrimarySource } from './ethos-schema.ts';
import { completePrinciple, overridePrinciple, stock } from './principles.ts';
import { conform, nearest, pathText, suggest, validate, type Diagnostics } from './validate.ts';
import type { Path, YamlFile } from './yaml-file.ts';

/** What an overlay cannot change about a principle. */
const FIXED_KEYS = ['title', 'order', 'sections', 'body'];
/** A key that the team keeps for itself, such as a place for YAML anchors. */
const OWN_KEY = /^(?:x-|[._$])/;

function conformFile(schema: z.ZodType, file: YamlFile, agents: string[], { errors, warnings }: Diagnostics): YamlFile {
  const unknownKey = (path: Path, known: string[]): void => {
    const key = String(path.at(-1));
    const near = nearest(key, known);
    const namesAgent = path.at(-2) === 'agent_hints' || path.at(-2) === 'agent_notes';
    const isInOwnRule = path.some((step, at) => step === 'rules' && typeof path[at + 1] === 'number');
    if (namesAgent) {
      errors.push({
        ...file.locate(path, 'key'),
        message: `unknown agent "${key}"`,
        fix: suggest(key, agents, `Use ${agents.join(', ')}.`),
      });
    } else if (path.at(-3) === 'overrides' && FIXED_KEYS.includes(key)) {
      warnings.push({
        ...file.locate(path, 'key'),
        message: `${key} cannot be overridden, and is ignored`,
        fix: 'Use prepend or append, or change the primary.',
      });
    } else if (isInOwnRule) {
      // A misspelt "files" or "examples" would change what a rule does without a word.
      errors.push({
        ...file.locate(path, 'key'),
        message: `unknown key ${pathText(path)}`,
        fix: suggest(key, known, `Use ${known.join(', ')}.`),
      });
    } else if (near || !OWN_KEY.test(key)) {
      warnings.push({
        ...file.locate(path, 'key'),
        message: `unknown key ${pathText(path)} is ignored`,
        fix: near ? `Did you mean "${near}"?` : `Remove it, or call it "x-${key}" if it is a note of your own.`,
      });
    }
  };
  return { ...file, data: conform(schema, file.data, { unknownKey }) as Table };
}

function combine(primary: PrimarySource, overlay: OverlaySource, agents: string[]): Ethos {
  const overrides = new Map(Object.entries(overlay.principles.overrides));
  const principles = primary.principles.map(completePrinciple).map((principle) => {
    const override = overrides.get(principle.id);
    return override ? overridePrinciple(principle, override) : principle;
  });
  const notesOf = (agent: string): Ethos['notes'][string] => ({
    profile: primary.agents[agent]?.notes ?? stock().notes[agent] ?? [],
    repo: overlay.agent_notes[agent] ?? [],
  });
  const { name = '', overview, notes, commands, paths } = overlay.repo;
  return {
    title: primary.metadata.title || 'Coding Ethos',
    overview: primary.metadata.overview ?? '',
    principles: [...principles, ...overlay.principles.additional.map(completePrinciple)].sort(
      (a, b) => a.order - b.order,
    ),
    skills: [...primary.skills, ...overlay.skills],
    repo: {
      name,
      overview,
      notes,
      commands: Object.entries(commands).flatMap(([name, examples]) =>
        examples.length > 0 ? [{ name, examples }] : [],
      ),
      paths: Object.entries(paths).flatMap(([name, path]) => (path ? [{ name, path }] : [])),
    },
    notes: Object.fromEntries(agents.map((agent) => [agent, notesOf(agent)])),
  };
}

/** Adds every fault to `diagnostics`. The result counts only when none is an error. */
export function readEthos(
  primaryFile: YamlFile | undefined,
  overlayFile: YamlFile | undefined,
  agents: KnownAgents,
  diagnostics: Diagnostics,
): Ethos | undefined {
  const schemas = ethosSchemas(agents);
  const { errors } = diagnostics;
  const isEmpty = primaryFile && Object.keys(primaryFile.data).length === 0;
  if (isEmpty) {
    errors.push({
      ...primaryFile.locate([]),
      message: 'the file is empty',
      fix: 'Add "version: 2" and "principles:", or delete the file to get the shipped ethos.',
    });
  }
  const conformedPrimary =
    primaryFile && !isEmpty ? conformFile(schemas.primary, primaryFile, agents.names, diagnostics) : undefined;
  const conformedOverlay = overlayFile && conformFile(schemas.overlay, overlayFile, agents.names, diagnostics);
  const primary =
    conformedPrimary &&
    validate(schemas.primary, conformedPrimary.data, (path) => conformedPrimary.locate(path), errors);
  const overlay = validate(
    schemas.overlay,
    conformedOverlay?.data ?? {},
    (path) => conformedOverlay?.locate(path) ?? {},
    errors,
  );
  checkLinks(conformedPrimary, conformedOverlay, diagnostics);
  return primary && overlay && combine(primary, overlay, agents.names);
}
