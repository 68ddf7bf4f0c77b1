import { agentHook } from '../commands/agent-hook.ts';
import { runMain } from '../commands/main.ts';

runMain(() => agentHook(process.argv[2]));
