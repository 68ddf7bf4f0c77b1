import { Argument, Option } from 'commander';
import { DEFAULT_AGENTS } from '../../providers/all.ts';
import type { Invocation } from '../../system/invocation.ts';
import type { Define } from './define.ts';

export function defineDoctorCommands(invocation: Invocation, define: Define, agentsOption: () => Option): void {
  const commands = [
    define(
      'doctor',
      'check the install, and send probes through the hooks',
      `ethos doctor --agents ${DEFAULT_AGENTS[0]}`,
      async (options: object) => (await import('../doctor.ts')).doctor(invocation, options),
    ),
    define(
      'agent-hooks',
      "print, install or check the agents' hooks alone",
      'ethos agent-hooks verify',
      async (options: object, [action]) => (await import('../cutover.ts')).agentHooks(invocation, action, options),
    ).addArgument(
      new Argument('<action>', 'doctor and verify are the same').choices(['print', 'sync', 'doctor', 'verify']),
    ),
    define(
      'cutover',
      'run doctor, with install-hooks first on request',
      'ethos cutover install',
      async (options: object, [action]) => (await import('../cutover.ts')).cutover(invocation, action, options),
    ).addArgument(new Argument('<action>', 'verify changes nothing').choices(['install', 'verify'])),
  ];
  for (const command of commands) {
    const agents = agentsOption();
    agents.description = 'the agents (default: generate.agents in the config)';
    const format = new Option('--format <format>', 'auto is toon for an agent and human otherwise');
    command.addOption(agents).addOption(format.choices(['auto', 'human', 'toon', 'json']));
  }
}
