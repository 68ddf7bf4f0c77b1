import { runMain } from '../commands/main.ts';
import { runProgram } from '../commands/program.ts';

// Only hooks/idle.sh may say what is staged.
delete process.env.ETHOS_STAGED;
runMain(() => runProgram(process.argv.slice(2)));
