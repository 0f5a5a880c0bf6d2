import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { buildWithFault, testSeed } from '../ci/support/harness.js';
import { FAULTS } from './faults.js';

test('the zoo has at least 25 faults, each with a claim that should catch it', () => {
  expect(FAULTS.filter(({ caughtBy }) => caughtBy.length > 0).length).toBeGreaterThanOrEqual(25);
});

test.for(FAULTS)('caught: $description', async (fault) => {
  const cli = join(await buildWithFault(fault), 'dist/src/cli/main.js');
  const { exitCode, stdout, stderr } = await execa(
    process.execPath,
    [cli, 'verify', '--json', '--seed', testSeed(), '--only', fault.caughtBy.join()],
    // A fault may make a loop endless.
    { reject: false, timeout: 300_000 },
  );
  expect(exitCode, stderr).toBe(1);
  // A crash would not show that the claim can see the fault.
  const catching = JSON.parse(stdout).claims.filter(({ evidence }) =>
    evidence.some(({ test, verdict }) => verdict === 'fail' && test !== 'error'),
  );
  expect(catching.map(({ id }) => id).sort()).toEqual([...fault.caughtBy].sort());
});
