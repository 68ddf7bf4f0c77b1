// What the repository itself says about the codes of tools.
import type { Evidence } from '../model/bundle.ts';
import type { Sources } from '../source/load.ts';
import { toolName } from '../source/tool-catalog.ts';

export function compileEvidence({ ethos, config }: Sources): Evidence {
  const claims = new Map<string, Record<string, string[]>>();
  for (const { id, enforced_by } of ethos.principles) {
    for (const claim of enforced_by) {
      const [, tool, code = '*'] = /^([^:]+):(.+)$/.exec(claim) ?? /^tools\.(.+)$/.exec(claim) ?? [];
      if (!tool) continue;
      const codes = claims.get(toolName(tool.trim())) ?? {};
      const earlier = Object.hasOwn(codes, code.trim()) ? (codes[code.trim()] ?? []) : [];
      claims.set(toolName(tool.trim()), { ...codes, [code.trim()]: [...earlier, id] });
    }
  }
  const maps = config.settings.policy.evidence_maps.map((map) => ({
    ...map,
    source: toolName(map.source),
    skill_id: undefined,
  }));
  return { maps, claims: Object.fromEntries(claims) };
}
