import type { CheckResult } from '../../providers/doctor.ts';
import { ok } from '../../providers/shared/check-results.ts';
import type { Settings } from '../../source/config-schema.ts';
import { newsAfter } from '../../source/editions.ts';

/** An old edition is no fault, so this only says what a later one brings. */
export function checkEdition({ edition, profile }: Settings): CheckResult[] {
  const news = newsAfter(edition, profile);
  return news ? [ok(news)] : [];
}
