import { GENERATED_MARK } from '../../model/markers.ts';
import type { Rule } from '../rule.ts';

interface Options {
  required: string[];
  scan_lines: number;
  suffixes: string[];
}

export const licenseHeader: Rule<Options> = {
  id: 'filesystem.license_header',
  applies: (path, { required, suffixes }) => required.length > 0 && suffixes.some((suffix) => path.endsWith(suffix)),
  file({ text }, { required, scan_lines }) {
    const head = text?.split('\n', scan_lines).join('\n') ?? '';
    if (!text?.trim() || head.includes(GENERATED_MARK)) return [];
    return required
      .filter((line) => !head.includes(line))
      .map((line) => ({ message: `the first ${scan_lines} lines lack "${line}"`, line: 1, key: line }));
  },
};
