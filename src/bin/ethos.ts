import { runProgram } from '../commands/cli/program.ts';
import { runMain } from '../commands/shared/main.ts';

// Only hooks/idle.sh may say what is staged.
delete process.env.ETHOS_STAGED;
runMain(() => runProgram(process.argv.slice(2)));
