// New defaults come as an edition, so that an upgrade changes none. Edition 1 is config.yaml as it stands.
import path from 'node:path';
import type { Profile } from '../model/bundle.ts';
import { once } from '../system/values.ts';
import type { EditionFile } from './policy-schemas/others.ts';
import { shippedData, shippedFile, shippedFiles } from './shipped.ts';
import type { YamlFile } from './yaml-file.ts';

interface Edition extends EditionFile {
  number: number;
  file: string;
}

/** From the oldest to the newest. */
const editions = once((): Edition[] =>
  shippedFiles('policy/editions')
    .map((file) => ({ ...(shippedData(file) as EditionFile), file, number: Number(path.basename(file, '.yaml')) }))
    .sort((a, b) => a.number - b.number),
);

export const latestEdition = (): number => editions().at(-1)?.number ?? 1;

/** The defaults of every edition up to `edition`, since each builds on the one before. */
export function editionLayers(edition: number, profile: Profile): YamlFile[] {
  return editions()
    .filter(({ number }) => number <= edition)
    .map(({ file, profiles }) => ({ ...shippedFile(file), data: profiles[profile] ?? {} }));
}

/** One line on what the later editions would change under this profile. Undefined when they would change nothing. */
export function newsAfter(edition: number, profile: Profile): string | undefined {
  const later = editions().filter(({ number, profiles }) => number > edition && profiles[profile]);
  if (later.length === 0) return undefined;
  const news = later.map(({ brings }) => brings).join('; ');
  return `edition ${edition}. With "edition: ${latestEdition()}" in repo_config.yaml, ${news}`;
}
