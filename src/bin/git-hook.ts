import { gitHook } from '../commands/git-hook.ts';
import { runMain } from '../commands/main.ts';

const [name = '', ...args] = process.argv.slice(2);
runMain(() => gitHook(name, args));
