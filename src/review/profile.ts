// Says from its lines what kind of change this is, and so how much review it is worth.
import type { ChangeProfile } from '../model/review.ts';
import type { Material } from './material.ts';

const PATCH = { files: 2, lines: 30 };
const HEAVY = { files: 20, lines: 800 };

export const MODEL_TIERS = {
  patch: 'light',
  normal: 'standard',
  structural: 'strong',
  api: 'strong',
  heavy: 'strong',
  audit: 'standard',
} as const satisfies Record<ChangeProfile, string>;

const CONTRACT_FILE = /\.(?:proto|graphql|pyi|d\.ts|h|hpp)$/;
/** A line that declares something public, such as `export …`, `pub fn …`, `def run(` or Go's `func Run(`. Tests do not count. */
const PUBLIC_NAME =
  /^(?:export\b|module\.exports\b|__all__\b|\s*(?:pub|public) | {0,4}(?:async def|def|class) (?!_(?!_)|test|Test)|(?:func (?:\([^)]*\) )?|type )(?!Test)[A-Z])/;
const IMPORT = /^\s*(?:import\b|from \S+ import\b|\} from |use [\w:]+|using [\w.]+;|#include\b)|\brequire\(/;

const onlyIn = (lines: string[], others: string[]): string[] => {
  const known = new Set(others.map((line) => line.trim()));
  return lines.filter((line) => line.trim() && !known.has(line.trim()));
};

export function profileOf(files: Material[]): ChangeProfile {
  const lines = files.reduce((sum, { added, removed }) => sum + added.length + removed.length, 0);
  if (files.length > HEAVY.files || lines > HEAVY.lines) return 'heavy';
  const changesContract = ({ path, added, removed }: Material): boolean =>
    onlyIn(removed, added).some((line) => CONTRACT_FILE.test(path) || PUBLIC_NAME.test(line));
  if (files.some(changesContract)) return 'api';
  const changesStructure = ({ state, renamedFrom, added, removed }: Material): boolean =>
    state !== 'changed' || renamedFrom !== undefined || onlyIn(added, removed).some((line) => IMPORT.test(line));
  if (files.some(changesStructure)) return 'structural';
  return files.length > PATCH.files || lines > PATCH.lines ? 'normal' : 'patch';
}
