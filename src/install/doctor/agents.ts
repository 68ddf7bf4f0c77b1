// The checks that every agent gets, in the order in which one depends on another.
import path from 'node:path';
import type { Provider } from '../../providers/provider.ts';
import { PROVIDERS } from '../../providers/payloads.ts';
import type { Bundle } from '../../model/bundle.ts';
import type { AgentName } from '../../model/ethos.ts';
import { findProgram, foldersOnPath } from '../../system/programs.ts';
import { shellQuote } from '../../system/text.ts';
import { unique } from '../../system/values.ts';
import { installedHooks } from '../../providers/shared/hook-groups.ts';
import type { Examiner, Found } from '../../providers/doctor.ts';
import { examine, fail, hasFailed, ok, REINSTALL, warn, type Check, type Outcome, type Site } from './check.ts';
import { claude } from '../../providers/claude/doctor.ts';
import { codex } from '../../providers/codex/doctor.ts';
import { gemini } from '../../providers/gemini/doctor.ts';
import { probe } from './probe.ts';
import { readJsonLayer } from '../../providers/shared/settings-layers.ts';

const EXAMINERS: Record<AgentName, Examiner> = { claude, codex, gemini };

function findHooks(site: Site, provider: Provider, examiner: Examiner): Found | undefined {
  const candidates = examiner.checkouts(site).map((root) => {
    const layer = readJsonLayer(path.join(root, provider.settingsFile), examiner.dialect);
    return { ...layer, hooks: installedHooks(provider, layer.data) };
  });
  return candidates.findLast(({ hooks }) => hooks.length > 0) ?? candidates.at(-1);
}

function checkSettings(site: Site, provider: Provider, examiner: Examiner, found: Found): Outcome[] {
  const checkout = found.file.slice(0, -provider.settingsFile.length - 1);
  const remedy =
    checkout === site.repository.root ? REINSTALL : `Run \`ethos install-hooks --repo ${shellQuote(checkout)}\`.`;
  if (found.hooks.length === 0) {
    const otherwise = `If nobody uses ${provider.title} here, leave it out of generate.agents instead.`;
    return [fail(`${found.file} has no ethos hook`, `${remedy} ${otherwise}`)];
  }
  const outdated = Object.keys(provider.hooks).filter(
    (event) => !found.hooks.some((hook) => hook.event === event && hook.isCurrent),
  );
  const faults = examiner.dropped?.(site, found) ?? [];
  if (outdated.length > 0)
    faults.push(fail(`the hook for ${outdated.join(', ')} is missing or changed in ${found.file}`, remedy));
  return faults.length > 0 ? faults : [ok(`the hook is in ${found.file}`)];
}

export function settingsFilesOf(site: Site, name: AgentName): string[] {
  const examiner = EXAMINERS[name];
  const hookFiles = examiner.checkouts(site).map((root) => path.join(root, PROVIDERS[name].settingsFile));
  return unique([...hookFiles, ...examiner.switchFiles(site)]);
}

function readSettings(site: Site, name: AgentName): { settings: Check[]; switches: Check[]; found?: Found } {
  const [provider, examiner] = [PROVIDERS[name], EXAMINERS[name]];
  let located: Found | undefined;
  const settings = examine(`${name}.settings`, () => {
    located = findHooks(site, provider, examiner);
    return located ? checkSettings(site, provider, examiner, located) : [];
  });
  const found = located;
  if (!found) return { settings, switches: [] };
  const switches = examine(`${name}.switches`, () => {
    const outcomes = examiner.switches(site, found);
    return outcomes.length > 0 ? outcomes : ok('no setting turns the hook off');
  });
  return { settings, switches, found };
}

/** The checks that depend on `settingsFilesOf` alone. */
export function checkAgentSettings(site: Site, name: AgentName): Check[] {
  const { settings, switches } = readSettings(site, name);
  return [...settings, ...switches];
}

/** Without `bundle`, no probe is sent. */
export function checkAgent(site: Site, name: AgentName, bundle: Bundle | undefined): Check[] {
  const [provider, examiner] = [PROVIDERS[name], EXAMINERS[name]];
  const isPresent = findProgram(site.repository.invocation, name, foldersOnPath(site.env)) !== undefined;
  const checks = examine(`${name}.cli`, () =>
    isPresent ? [] : warn(`${name} is not on PATH`, `This matters only if you use ${provider.title} on this machine.`),
  );
  const { settings, switches, found } = readSettings(site, name);
  checks.push(...settings, ...switches);
  // A command that ethos did not write is never run: the file may come from anyone who can commit.
  if (!found || hasFailed(settings)) return checks;
  if (isPresent) checks.push(...examine(`${name}.trust`, () => examiner.trust(site, found)));
  const hook = found.hooks.find(({ event }) => event === examiner.protocol.event)?.handler.command;
  if (bundle) checks.push(...examine(`${name}.probe`, () => probe(site, examiner.protocol, String(hook), bundle)));
  return checks;
}
