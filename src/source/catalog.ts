// The texts and defaults of the built-in rules, by id.
import { once } from '../system/values.ts';
import type { CatalogRule } from './policy-schemas/rules.ts';
import { shippedData, shippedFiles } from './shipped.ts';

export type { CatalogRule };

export const ruleCatalog = once(
  () => Object.assign({}, ...shippedFiles('policy/rules').map(shippedData)) as Record<string, CatalogRule>,
);
