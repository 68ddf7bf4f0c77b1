import { agentHook } from '../commands/agent-hook.ts';
import { runMain } from '../commands/shared/main.ts';

// The answer is already written, and Node's orderly shutdown would only keep the agent waiting.
runMain(async () => process.exit(await agentHook(process.argv[2], { moment: process.argv[3] })));
