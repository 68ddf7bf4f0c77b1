import { newInvocation, type Invocation } from '../../src/system/invocation.ts';

/** For calling ethos's code directly, in the environment that isolate.ts has cleaned. */
export const testInvocation = (parts: Partial<Invocation> = {}) =>
  newInvocation({ directory: process.cwd(), env: process.env, ...parts });
