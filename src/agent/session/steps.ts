// Reduces a call and its result to what the loop guard compares.
import type { Event } from '../../model/event.ts';
import type { Request } from '../../providers/request.ts';
import { fingerprint, type Step } from './journal.ts';

/** These arguments only describe a call. */
const REMARKS = ['description', 'instruction'];

export function callKey({ tool, input }: Request, { cwd, call }: Event): string {
  if (call.kind === 'shell') return fingerprint(`${cwd}\0${call.command.trim()}`);
  return fingerprint(JSON.stringify([tool, Object.entries(input).filter(([key]) => !REMARKS.includes(key))]));
}

/** As in `2>&1`, `>/dev/null`, `| tail -5`, `|| true` and `timeout 60`. */
const PLUMBING = /\d?>&\d|\d?> ?\/dev\/null|\| *(?:head|tail|cat|less|more)\b[^|;&\n]*|\|\| *true|\btimeout \d+\w?/g;
/** A flag's name, the folder of `node_modules/.bin/jest`, a leading `./` or a trailing `/`. */
const DECORATION = /^--?[a-z][\w-]*(?:=|$)|^--$|^\S*\/\.?bin\/|^\.\/|\/$/gi;
const LAUNCHERS = new Set('npx bunx uv uvx poetry python python3 run exec env time command bash sh'.split(' '));

/** A command's programs and operands, whatever their order, flags, quotes, launcher and pager. */
function gistOf(command: string): string {
  const words = command
    .replace(PLUMBING, ' ')
    .replace(/["']/g, '')
    .split(/[\s;&|()]+/)
    .map((word) => word.replace(DECORATION, ''))
    .filter((word) => word && !LAUNCHERS.has(word));
  return [...new Set(words)].sort().join(' ');
}

export function intentKey(request: Request, event: Event): string {
  const { cwd, call } = event;
  return call.kind === 'shell' ? fingerprint(`${cwd}\0${gistOf(call.command)}`) : callKey(request, event);
}

const WAITS = /(?:^|[\s;&|(])(?:sleep|wait|watch)(?:\s|$)|--(?:watch|wait|follow)\b/;
const ASKS_CI = /\b(?:gh|glab) (?:run|ci|pr checks)\b/;
/** A program that reports on something outside the repository, or the name of a log file. */
const ASKS_ELSEWHERE =
  /(?:^|[;&(\n] *)(?:gh|glab|curl|wget|kubectl|docker|podman|aws|gcloud|az|systemctl|journalctl|squeue|ps|pgrep|jobs|lsof|nc|tail|date)\b|\.(?:log|out|output)\b/;

/** It waits, or asks about something that changes by itself. */
export function isPolling({ tool }: Request, { call }: Event, isFailed = false): boolean {
  if (call.kind === 'shell' && (WAITS.test(call.command) || ASKS_CI.test(call.command))) return true;
  if (isFailed) return false;
  if (call.kind === 'shell') return ASKS_ELSEWHERE.test(call.command);
  if (call.kind === 'read') return call.paths.some((file) => /\.(?:log|out|output)$/.test(file));
  return /wait|poll|sleep|status|output|stdin|list|logs/i.test(tool);
}

/** Of a long output, this many characters at each end are compared. */
const COMPARED = 3000;
/** What differs from run to run: `1.5s`, `12:00:01`, `0x7f3a2c` or `/tmp/tmp1a2b`. */
const VOLATILE = /\d[\d.]{0,12} ?(?:[mµn]?s|secs?|seconds?)\b|\d\d:\d\d:\d\d[.\d]*|0x[\da-f]{6,}|\/tmp\/[\w.-]+/g;
const ERROR = /\b(?:error|fatal|exception|cannot|denied|not found|no such)\b/i;

/** Where the agent gives no exit code, the words have to tell whether the call failed. */
export function outputOf(text: string, isFailed: boolean | undefined): Pick<Step, 'output' | 'isTelling'> {
  const ends = text.length > 2 * COMPARED ? text.slice(0, COMPARED) + text.slice(-COMPARED) : text;
  const steady = ends.replace(VOLATILE, '').trim();
  const isError = isFailed ?? ERROR.test(steady);
  const isTelling = steady.length > (isError ? 15 : 400);
  return { output: fingerprint(steady), isTelling: isTelling || undefined };
}
