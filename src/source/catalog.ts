import type { Table } from '../system/values.ts';
import { shippedData } from './shipped.ts';

/** One entry of policy/rules.yaml, which describes these fields. */
export interface CatalogRule {
  tier: 'standard' | 'strict' | 'opt-in';
  mode?: 'warn';
  summary: string;
  advice: string;
  steps?: string[];
  principles?: string[];
  options?: Table;
  items?: Record<string, Table>;
  regexes?: string[];
}

export function ruleCatalog(): Record<string, CatalogRule> {
  return shippedData('policy/rules.yaml') as Record<string, CatalogRule>;
}
