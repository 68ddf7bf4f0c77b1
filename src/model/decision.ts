import type { Finding } from './finding.ts';

/** The answer to an agent's tool call. `allow` means that ethos has no objection: the agent's own permissions still apply. */
export interface Decision {
  verdict: 'allow' | 'deny';
  findings: Finding[];
  /** What the agent is told: the reason for a denial, or a warning. */
  message?: string;
  /** The shell command to run in place of the agent's. */
  rewrite?: string;
}
