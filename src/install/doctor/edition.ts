import type { Settings } from '../../source/config-schema.ts';
import { newsAfter } from '../../source/editions.ts';
import { ok, type Outcome } from './check.ts';

/** An old edition is no fault, so this only says what a later one brings. */
export function checkEdition({ edition, profile }: Settings): Outcome[] {
  const news = newsAfter(edition, profile);
  return news ? [ok(news)] : [];
}
