// Every property test runs with the same seed, so that a failure can be repeated. FUZZ takes a new one, and prints it.
import fc from 'fast-check';
import { OUTER_ENV } from './sandbox.ts';

if (!OUTER_ENV.FUZZ) fc.configureGlobal({ seed: 1 });
