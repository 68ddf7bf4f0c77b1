// Runs before each test file. Nothing of the developer's git, agent or ethos settings may reach a test.
import fs from 'node:fs';
import { afterAll } from 'vitest';
import { cleanEnvironment, removeScratch, scratchDirectory } from './sandbox.ts';

const env = cleanEnvironment(scratchDirectory());
for (const name of Object.keys(process.env))
  if (!/^(?:VITEST|TINYPOOL|NODE_ENV)/.test(name)) Reflect.deleteProperty(process.env, name);
Object.assign(process.env, env);
fs.mkdirSync(env.HOME, { recursive: true });
afterAll(removeScratch);
