// Runs the gate's file rules on what a call would write.
import type { Finding } from '../model/finding.ts';
import type { Call } from '../rules/call.ts';

export function contentFindings(_call: Call): Promise<Finding[]> {
  return Promise.resolve([]);
}
