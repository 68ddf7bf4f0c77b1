import { gitHook } from '../commands/git-hook.ts';
import { runMain } from '../commands/shared/main.ts';

const [name = '', ...args] = process.argv.slice(2);
// The report is already written, and Node's orderly shutdown would only keep git waiting.
runMain(async () => process.exit(await gitHook(name, args)));
