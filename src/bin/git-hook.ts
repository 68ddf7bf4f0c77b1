import { gitHook } from '../commands/git-hook.ts';
import { runMain } from './main.ts';

const [name = '', ...args] = process.argv.slice(2);
// The report is already written, and Node's orderly shutdown would only keep git waiting.
runMain(async (invocation) => process.exit(await gitHook(invocation, name, args)));
