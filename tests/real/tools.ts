// The real programs that `npm run test:real` drives, each at a pinned version.
import path from 'node:path';

export const CACHE = path.resolve(import.meta.dirname, '../../.cache/tools');

/** Each group is installed on its own, so that a change to one leaves the others cached. */
export const NPM = {
  agents: ['@anthropic-ai/claude-code@2.1.353', '@openai/codex@0.177.3', '@google/gemini-cli@0.72.0'],
};

/** A program, and the Debian package that has it. */
export const SYSTEM = { ip: 'iproute2' };

export const npmBin = (group: keyof typeof NPM, name: string) => path.join(CACHE, group, 'node_modules/.bin', name);
