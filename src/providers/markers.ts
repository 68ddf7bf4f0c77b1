/** An editor or a person's own profile sets these, so they show that an agent is near and not that it is typing. */
const AMBIENT = ['CURSOR_TRACE_ID', 'CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC'];

/** Those of `markers` that only an agent's own commands carry. */
export const sureMarkers = (markers: readonly string[]): string[] => markers.filter((name) => !AMBIENT.includes(name));

/** The variable which shows that an agent started this process. */
export function agentMarkerIn(env: NodeJS.ProcessEnv, markers: readonly string[]): string | undefined {
  return sureMarkers(markers).find((name) => env[name]);
}
