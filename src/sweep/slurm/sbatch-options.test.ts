import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { scratch } from '../../../ci/support/harness.js';
import { sbatchSetup } from './sbatch-options.js';

afterEach(() => vi.unstubAllEnvs());

const setUp = (words) => () => sbatchSetup(words.split(' '), '/shards', 'token');

test.for([
  ['--time=1:00 long', '"long" is not an option'],
  ['--comment two words', '"words" is not an option'],
  ['--hold debug', '"debug" is not an option'],
  ['--nice 5', '--nice=VALUE'],
  ['-p', 'needs a value'],
])('sbatch would misread %s', ([words, message]) => expect(setUp(words)).toThrow(message));

test.for(['-p long -t 5', '--part long --mem=1G', '-Hvt5', '--option-of-a-site value --hold', '--comment --array'])(
  'sbatch takes %s',
  (words) => expect(setUp(words)().name).toBe('ratchet-token'),
);

test.skipIf(process.platform === 'win32').for([
  ['22.05.8', '22.05.8', false],
  ['23.02.0', '23.02.0', true],
  ['24.11.1', '24.11.1', true],
  ['23.02.0', '22.05.8', false],
])("with sbatch %s and a controller %s, a log's folder may be missing: %s", ([client, controller, isAllowed]) => {
  const tools = {
    sbatch: `#!/bin/sh\necho slurm ${client}`,
    scontrol: `#!/bin/sh\necho "SLURM_VERSION = ${controller}"`,
  };
  const folder = scratch(tools);
  for (const tool of Object.keys(tools)) chmodSync(join(folder, tool), 0o755);
  vi.stubEnv('PATH', folder + delimiter + process.env.PATH);
  const log = join(folder, 'missing', 'all.log');
  if (isAllowed) expect(setUp(`-o ${log}`)().logFiles).toEqual([log]);
  else expect(setUp(`-o ${log}`)).toThrow('Slurm makes no folders before version 23.02, and this is 22.05');
});
