import { defineConfig } from 'vitest/config';

const SYSTEM = '**/*.system.test.ts';

// Generous, since a limit here is only against a hang: no test is about speed.
const shared = { testTimeout: 600_000, hookTimeout: 600_000 };
const exclude = ['node_modules', 'dist', '.stryker-tmp'];

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      // These need Node alone.
      {
        test: {
          ...shared,
          name: 'unit',
          include: ['**/*.test.ts'],
          exclude: [...exclude, SYSTEM, '**/*.mutation.test.ts'],
        },
      },
      // These need Chromium, Slurm, a C++ compiler, NumPy and the npm registry, and fail without them.
      { test: { ...shared, name: 'system', include: [SYSTEM], exclude } },
    ],
  },
});
