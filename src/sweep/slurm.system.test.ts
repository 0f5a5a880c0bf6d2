import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ratchet, scratch, testSeed, until } from '../../ci/support/harness.js';
import { startSlurm } from '../../ci/support/slurm.js';

let slurm;
beforeAll(async () => {
  slurm = await startSlurm();
});
afterAll(() => slurm?.stop());

const TABLE = { 'table.csv': 'N;U;S;note\n50;0,1;0,1;=x\n30;0,3;0,1;b\n' };

test('with one task killed on the way, the second run submits only that one, and the bytes are those of a local run', async () => {
  const cwd = scratch(TABLE);
  const out = "it's 100% out.csv";
  const sweep = (...args) =>
    ratchet(['sweep', 'table.csv', '--run', 'simulate', '--model', 'wright-fisher', '--replicates', '2e5', ...args], {
      cwd,
      env: slurm.env,
    });
  const seed = ['--seed', `${testSeed()} $(x)`];
  const onSlurm = [...seed, '--out', out, '--slurm', '--shards', '3', '--', '--comment=passed on'];
  const inShards = (name) => join(cwd, `${out}.shards`, name);

  const first = sweep(...onSlurm);
  await until(
    () =>
      first.exitCode !== null ||
      (existsSync(inShards('2.shard.checkpoint')) &&
        readFileSync(inShards('2.shard.checkpoint'), 'utf8').includes('"row":0')),
  );
  const task = `${readFileSync(inShards('job'), 'utf8')}_2`;
  expect((await slurm.run('squeue', ['--noheader', '--format=%k', `--jobs=${task}`])).stdout).toBe('passed on');
  await slurm.run('scancel', ['--signal=KILL', task]);
  expect(await first).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/2 of 3 shards are done[^]*missing shards: number 2 of the 3/),
  });
  expect(existsSync(join(cwd, out))).toBe(false);

  expect((await sweep('--dry-run', ...onSlurm)).stdout).toContain('--array=2\n');
  expect(await sweep(...onSlurm)).toMatchObject({ exitCode: 0, stderr: expect.stringContaining('runs shards 2. ') });
  expect(await sweep(...onSlurm)).toMatchObject({ exitCode: 0, stderr: expect.not.stringContaining('Job') });
  await sweep(...seed, '--out', 'local.csv');
  expect(readFileSync(join(cwd, out), 'utf8')).toBe(readFileSync(join(cwd, 'local.csv'), 'utf8'));
});

test('a job that is still queued is waited for, not submitted again', async () => {
  const cwd = scratch(TABLE);
  const sweep = () => ratchet('sweep table.csv --out out.csv --slurm --shards 2 -- --hold', { cwd, env: slurm.env });
  const jobOf = (running) =>
    new Promise((resolve) => running.stderr.once('data', (text) => resolve(/Job (\d+)/.exec(text)?.[1])));
  const first = sweep();
  const job = await jobOf(first);
  first.kill('SIGINT');
  await first;
  const second = sweep();
  expect(await jobOf(second)).toBe(job);
  await slurm.run('scontrol', ['release', job]);
  expect((await second).exitCode).toBe(0);
});

test("sbatch's refusal is passed on", async () => {
  const { exitCode, stderr } = await ratchet('sweep table.csv --out out.csv --slurm -- --partition=none', {
    cwd: scratch(TABLE),
    env: slurm.env,
  });
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(/^error: sbatch failed: .*partition.*$/)]);
});
