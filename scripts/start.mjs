// `npm start -- ARGS`: sets the clone up, then runs `ethos ARGS` in the directory where npm was started.
import { createRequire } from 'node:module';
import './setup.mjs';

process.chdir(process.env.INIT_CWD ?? '.');
createRequire(import.meta.url)('../dist/ethos.cjs');
