import { runProgram } from '../commands/cli/program.ts';
import { runMain } from './main.ts';

runMain((invocation) => runProgram(invocation, process.argv.slice(2)));
