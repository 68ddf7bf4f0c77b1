import path from 'node:path';
import { ethosGit } from '../commands/git.ts';
import { runMain } from '../commands/shared/main.ts';

const [state = '', ...args] = process.argv.slice(2);
runMain(() => ethosGit(args, { commonDir: path.dirname(path.resolve(state)) }));
