import { anyOf, isPython, judgeNodes } from '../code/sources.ts';
import type { Rule } from '../rule.ts';

export const pytestGate: Rule<{ banned_markers: string[] }> = {
  id: 'python.pytest_gate',
  applies: isPython,
  file(file, { banned_markers }) {
    const marker = String.raw`\bmark\.${anyOf(banned_markers)}\b`;
    return judgeNodes(file, new RegExp(marker, 'g'), ['decorator'], (decorator) => {
      const name = new RegExp(String.raw`^@\s*((?:\w+\.)*${marker})`).exec(decorator.text)?.[1];
      return name && `the marker ${name} is not allowed`;
    });
  },
};
