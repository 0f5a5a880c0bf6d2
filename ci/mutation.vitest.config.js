import { defineConfig } from 'vitest/config';

// The tests that kill mutants. They run in this process, are quick, and do not depend on chance.
export default defineConfig({
  test: {
    include: ['src/{parameters,formats,statistics,theory}/**/*.test.ts', 'properties/*.mutation.test.ts'],
    exclude: ['**/calibration.test.ts'],
    testTimeout: 60_000,
  },
});
