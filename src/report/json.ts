import type { Report } from '../model/finding.ts';
import { withoutEmpty } from './data.ts';

export const formatJson = (report: Report): string => `${JSON.stringify(withoutEmpty(report), null, 2)}\n`;
