// What the repository itself says about the codes of tools.
import type { Evidence } from '../model/bundle.ts';
import type { Sources } from '../source/load.ts';
import { toolName } from '../source/tool-catalog.ts';

/** `ruff:E501` */
const CLAIM_OF_CODE = /^([^:]+):(.+)$/;
/** `tools.ruff`, which claims all of its codes. */
const CLAIM_OF_TOOL = /^tools\.(.+)$/;

export function compileEvidence({ ethos, config }: Sources): Evidence {
  const claims = new Map<string, Record<string, string[]>>();
  for (const { id, enforced_by } of ethos.principles) {
    for (const claim of enforced_by) {
      const [, writtenTool, writtenCode = '*'] = CLAIM_OF_CODE.exec(claim) ?? CLAIM_OF_TOOL.exec(claim) ?? [];
      if (!writtenTool) continue;
      const tool = toolName(writtenTool.trim());
      const code = writtenCode.trim();
      const codes = claims.get(tool) ?? {};
      const earlier = Object.hasOwn(codes, code) ? (codes[code] ?? []) : [];
      claims.set(tool, { ...codes, [code]: [...earlier, id] });
    }
  }
  const maps = config.settings.policy.evidence_maps.map((map) => ({
    ...map,
    source: toolName(map.source),
    skill_id: undefined,
  }));
  return { maps, claims: Object.fromEntries(claims) };
}
