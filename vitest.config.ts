import { defineConfig } from 'vitest/config';

const shared = {
  setupFiles: ['tests/support/isolate.ts', 'tests/support/seed.ts'],
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      { test: { ...shared, name: 'default', include: ['tests/**/*.test.ts'], exclude: ['tests/real/**'] } },
      {
        test: {
          ...shared,
          name: 'real',
          include: ['tests/real/**/*.test.ts'],
          globalSetup: ['tests/real/install.ts'],
          testTimeout: 300_000,
        },
      },
    ],
  },
});
