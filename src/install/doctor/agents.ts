// The checks that every agent gets, in the order in which one depends on another.
import path from 'node:path';
import type { Bundle } from '../../model/bundle.ts';
import { PROVIDERS, type AgentName } from '../../providers/all.ts';
import type { Doctor, HookFile, CheckResult, Site } from '../../providers/doctor.ts';
import type { Provider } from '../../providers/provider.ts';
import { fail, ok, REINSTALL, warn } from '../../providers/shared/check-results.ts';
import { findProgram, foldersOnPath } from '../../system/programs.ts';
import { shellQuote } from '../../system/text.ts';
import { unique } from '../../system/values.ts';
import { examine, hasFailed, type Check } from './check.ts';
import { probeHook } from './probe.ts';

/** A provider whose doctor has been loaded. */
export interface ProviderWithDoctor extends Provider<AgentName> {
  doctor: Doctor;
}

export async function withDoctor(name: AgentName): Promise<ProviderWithDoctor> {
  const provider: Provider<AgentName> = PROVIDERS[name];
  return { ...provider, doctor: await provider.loadDoctor() };
}

const hookFilePaths = (site: Site, { doctor, settingsFile }: ProviderWithDoctor): string[] =>
  doctor.checkouts(site).map((root) => path.join(root, settingsFile));

function findHookFile(site: Site, provider: ProviderWithDoctor): HookFile | undefined {
  const candidates = hookFilePaths(site, provider).map((file) => provider.doctor.readHookFile(file));
  return candidates.findLast(({ hooks }) => hooks.length > 0) ?? candidates.at(-1);
}

function checkHookFile(site: Site, provider: ProviderWithDoctor, hookFile: HookFile): CheckResult[] {
  const { file, hooks } = hookFile;
  const checkout = file.slice(0, -provider.settingsFile.length - 1);
  const remedy =
    checkout === site.repository.root ? REINSTALL : `Run \`ethos install-hooks --repo ${shellQuote(checkout)}\`.`;
  if (hooks.length === 0) {
    const otherwise = `If nobody uses ${provider.title} here, leave it out of generate.agents instead.`;
    return [fail(`${file} has no ethos hook`, `${remedy} ${otherwise}`)];
  }
  const outdated = Object.keys(provider.payloads.events).filter(
    (event) => !hooks.some((hook) => hook.event === event && hook.isCurrent),
  );
  const faults = provider.doctor.checkFile?.(site, hookFile) ?? [];
  if (outdated.length > 0)
    faults.push(fail(`the hook for ${outdated.join(', ')} is missing or changed in ${file}`, remedy));
  return faults.length > 0 ? faults : [ok(`the hook is in ${file}`)];
}

export function settingsFilesOf(site: Site, provider: ProviderWithDoctor): string[] {
  return unique([...hookFilePaths(site, provider), ...provider.doctor.switchFiles(site)]);
}

function readSettings(
  site: Site,
  provider: ProviderWithDoctor,
): { settings: Check[]; switches: Check[]; hookFile?: HookFile } {
  let readable: HookFile | undefined;
  const settings = examine(`${provider.name}.settings`, () => {
    readable = findHookFile(site, provider);
    return readable ? checkHookFile(site, provider, readable) : [];
  });
  const hookFile = readable;
  if (!hookFile) return { settings, switches: [] };
  const switches = examine(`${provider.name}.switches`, () => {
    const results = provider.doctor.checkSwitches(site, hookFile);
    return results.length > 0 ? results : ok('no setting turns the hook off');
  });
  return { settings, switches, hookFile };
}

/** The checks that depend on `settingsFilesOf` alone. */
export function checkAgentSettings(site: Site, provider: ProviderWithDoctor): Check[] {
  const { settings, switches } = readSettings(site, provider);
  return [...settings, ...switches];
}

/** Without `bundle`, no probe is sent. */
export function checkAgent(site: Site, provider: ProviderWithDoctor, bundle: Bundle | undefined): Check[] {
  const { name, title, doctor, payloads, environment } = provider;
  const isOnPath = findProgram(site.repository.invocation, name, foldersOnPath(site.env)) !== undefined;
  const checks = examine(`${name}.cli`, () =>
    isOnPath ? [] : warn(`${name} is not on PATH`, `This matters only if you use ${title} on this machine.`),
  );
  const { settings, switches, hookFile } = readSettings(site, provider);
  checks.push(...settings, ...switches);
  // A command that ethos did not write is never run: the file may come from anyone who can commit.
  if (!hookFile || hasFailed(settings)) return checks;
  if (isOnPath) checks.push(...examine(`${name}.trust`, () => doctor.checkTrust(site, hookFile)));
  const hook = hookFile.hooks.find(({ event }) => payloads.events[event] === 'before');
  if (!bundle || !hook) return checks;
  const probed = { ...doctor.probe, hookCommand: hook.command, rootVariables: environment.rootVariables };
  return [...checks, ...examine(`${name}.probe`, () => probeHook(site, probed, bundle))];
}
