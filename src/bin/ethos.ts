import { runMain } from '../commands/main.ts';
import { runProgram } from '../commands/program.ts';

runMain(() => runProgram(process.argv.slice(2)));
