import path from 'node:path';
import { ethosGit } from '../commands/git.ts';
import { runMain } from './main.ts';

const [state = '', ...args] = process.argv.slice(2);
runMain((invocation) => ethosGit(invocation, args, { commonDir: path.dirname(path.resolve(state)) }));
