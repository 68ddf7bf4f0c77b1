// Says what a tool's code means here: which principle it breaks, and how to repair it.
import type { Bundle, EvidenceMap } from '../model/bundle.ts';
import type { Finding } from '../model/finding.ts';
import { shippedEvidence, toolName } from '../source/tool-catalog.ts';
import { unique } from '../system/values.ts';
import type { Diagnostic } from './parsers/parser.ts';

export type Evidence = Pick<Finding, 'policy_id' | 'principle_ids' | 'confidence' | 'meaning' | 'advice'>;
export type EvidencePolicy = Pick<Bundle, 'evidence' | 'principles'>;

const isCode = (wanted: string, name: string): boolean =>
  wanted.endsWith('*') ? name.toLowerCase().startsWith(wanted.slice(0, -1)) : name.toLowerCase() === wanted;

function hasCode(pattern: string, { code, alias }: Diagnostic): boolean {
  const wanted = pattern.toLowerCase();
  return isCode(wanted, code ?? '') || Boolean(alias && isCode(wanted, alias));
}

const covers = ({ codes = [], message_substrings = [] }: EvidenceMap, diagnostic: Diagnostic): boolean =>
  codes.some((pattern) => hasCode(pattern, diagnostic)) ||
  message_substrings.some((part) => diagnostic.message.toLowerCase().includes(part.toLowerCase()));

/** The repository's map, or else a shipped one, supplies the words. Principles that the repository names come first. */
export function evidenceFor(tool: string, diagnostic: Diagnostic, policy: EvidencePolicy): Evidence {
  const source = toolName(tool);
  const { maps, claims } = policy.evidence;
  const own = maps.find((map) => map.source === source && covers(map, diagnostic));
  const map = own ?? shippedEvidence()[source]?.find((each) => covers(each, diagnostic));
  const claiming = Object.entries(claims[source] ?? {}).filter(([pattern]) => hasCode(pattern, diagnostic));
  const claimed = claiming.sort(([a], [b]) => Number(a === '*') - Number(b === '*')).flatMap(([, ids]) => ids);
  const known = (ids: string[] = []): string[] => ids.filter((id) => Object.hasOwn(policy.principles, id));
  const cited = [known(own?.principle_ids), claimed, known(map?.principle_ids)].find((ids) => ids.length > 0);
  return {
    policy_id: map?.policy_id,
    principle_ids: cited && unique(cited),
    confidence: map?.confidence,
    meaning: map?.meaning,
    advice: map?.advice,
  };
}
