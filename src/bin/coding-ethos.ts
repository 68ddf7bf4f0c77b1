import { runMain } from '../commands/main.ts';
import { runProgram } from '../commands/program.ts';

runMain(() => runProgram(['generate', ...process.argv.slice(2)]));
