import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CLI, ratchet, scratch, testSeed, until } from '../../../ci/support/harness.js';
import { publicExamples, runExamples } from '../../../ci/support/examples.js';
import { startSlurm } from '../../../ci/support/slurm.js';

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

test('the example of sweepOnSlurm runs', async () => {
  expect((await runExamples({ sweepOnSlurm: publicExamples().sweepOnSlurm }, slurm.env)).stdout).toBe('');
});

test("sbatch's refusal is passed on", async () => {
  const { exitCode, stderr } = await ratchet('sweep table.csv --out out.csv --slurm -- --partition=none', {
    cwd: scratch(TABLE),
    env: slurm.env,
  });
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(/^error: sbatch failed: .*partition.*$/)]);
});

/**
 * A user's folder, where stand-ins come before Slurm's commands. Each is a piece of sh that may call `real`.
 * `accepted` counts the jobs that the real sbatch took.
 */
function site(standIns = {}, { folder = 'work', env = {} } = {}) {
  const root = scratch();
  const [bin, cwd] = ['bin', folder].map((name) => join(root, name));
  for (const path of [bin, cwd]) mkdirSync(path);
  writeFileSync(join(cwd, 'table.csv'), TABLE['table.csv']);
  writeFileSync(join(root, 'sbatch'), '');
  function standIn(tool, body = 'real "$@"') {
    const real = `real() { PATH='${slurm.env.PATH}' ${tool} "$@" && echo >> '${root}/${tool}'; }`;
    writeFileSync(join(bin, tool), `#!/bin/sh\n${real}\n${body}\n`);
    chmodSync(join(bin, tool), 0o755);
  }
  for (const [tool, body] of Object.entries({ sbatch: undefined, ...standIns })) standIn(tool, body);
  const sweep = (more = '', moreEnv = {}) =>
    ratchet(`sweep table.csv --out out.csv --slurm --shards 2 ${more}`.trim(), {
      cwd,
      env: { ...slurm.env, PATH: `${bin}:${slurm.env.PATH}`, ...env, ...moreEnv },
    });
  const inShards = (name) => join(cwd, 'out.csv.shards', name);
  return { cwd, sweep, standIn, inShards, accepted: () => readFileSync(join(root, 'sbatch')).length };
}

/** What a running command says next that matches, or nothing if it ends first. */
const says = (running, pattern) =>
  new Promise((resolve) => {
    running.stderr.on('data', (text) => pattern.test(text) && resolve(pattern.exec(text)));
    running.then(() => resolve([]));
  });
const jobOf = async (running) => (await says(running, /Job (\d+)/))[1];
const release = (job) => slurm.run('scontrol', ['release', job]);
const leavesQueue = (job) =>
  until(async () => (await slurm.run('squeue', ['--noheader', `--jobs=${job}`])).stdout === '');

/** Submits a job that does not start, and stops waiting for it. */
async function holdJob(sweep) {
  const running = sweep('-- --hold');
  const job = await jobOf(running);
  running.kill('SIGINT');
  expect((await running).stderr).toContain(`same command again to resume waiting, or stop it with: scancel ${job}`);
  return job;
}

const TIMED_OUT = 'Socket timed out on send/recv operation';

test.for([
  ['nothing is in the way', {}, {}],
  ['SQUEUE_* variables hide it', {}, { SQUEUE_STATES: 'RUNNING', SQUEUE_USERS: 'nobody', SQUEUE_NAMES: 'other' }],
  [
    'squeue times out at first, with exit code 0',
    {
      squeue: `mkdir 1 2>/dev/null || mkdir 2 2>/dev/null || { real "$@"; exit; }; echo 'slurm_load_jobs error: ${TIMED_OUT}' >&2`,
    },
    {},
  ],
])('a queued job is waited for, not submitted again, when %s', async ([, standIns, env]) => {
  const { sweep, standIn, accepted } = site();
  const job = await holdJob(sweep);
  for (const entry of Object.entries(standIns)) standIn(...entry);
  const second = sweep('', env);
  expect(await jobOf(second)).toBe(job);
  await release(job);
  expect([(await second).exitCode, accepted()]).toEqual([0, 1]);
});

test('while squeue gives no answer nothing is submitted, and another --shards is told how to go on', async () => {
  const { sweep, standIn, accepted } = site();
  const job = await holdJob(sweep);
  standIn('squeue', `echo 'slurm_load_jobs error: ${TIMED_OUT}' >&2`);
  expect(await sweep()).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('nothing was submitted') });
  expect((await sweep('--shards 3')).stderr).toContain('give --shards 2 to go on with it, or delete it');
  expect(accepted()).toBe(1);
  await slurm.run('scancel', [job]);
});

test.for(
  Object.entries({
    'times out, though the job was taken': `real "$@" >/dev/null; echo 'sbatch: error: Batch job submission failed: ${TIMED_OUT}' >&2; exit 1`,
    'is quiet': 'real --quiet "$@"',
    "is a site's wrapper": 'echo Hours left:; echo 4000; echo "Submitted batch job $(real "$@")"',
    'prints a number that is no job': 'real "$@" >/dev/null; echo 4000',
  }),
)('the job is found when sbatch %s', async ([, sbatch]) => {
  const { sweep, accepted } = site({ sbatch });
  expect([(await sweep('--file-wait 0')).exitCode, accepted()]).toEqual([0, 1]);
});

test('when sbatch times out and no job came of it, the next run submits', async () => {
  const { sweep, standIn, accepted } = site({ sbatch: `echo 'sbatch: error: ${TIMED_OUT}' >&2; exit 1` });
  expect(await sweep()).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(/timed out.*No job named/) });
  standIn('sbatch');
  expect([(await sweep()).exitCode, accepted()]).toEqual([0, 1]);
});

test('a run that is killed inside sbatch leaves a job that the next run finds', async () => {
  const { sweep, accepted } = site({ sbatch: 'real --hold "$@"; kill -9 $PPID' });
  expect((await sweep()).signal).toBe('SIGKILL');
  const second = sweep();
  await release(await jobOf(second));
  expect([(await second).exitCode, accepted()]).toEqual([0, 1]);
});

async function expectOneJob(runs, accepted) {
  const jobs = await Promise.all(runs.map(jobOf));
  await release(jobs[0] ?? jobs[1]);
  const ends = await Promise.all(runs);
  expect(
    [jobs[1], ...ends.map(({ exitCode }) => exitCode), accepted()],
    ends.map(({ stderr }) => stderr).join('\n'),
  ).toEqual([jobs[0], 0, 0, 1]);
}

test('two runs at once make one job', async () => {
  const { sweep, accepted } = site({ sbatch: 'sleep 2; real --hold "$@"' });
  const runs = [sweep(), sweep()];
  await expectOneJob(runs, accepted);
});

test('a run that begins to submit while another asks squeue is joined by that one', async () => {
  const { cwd, sweep, standIn, accepted } = site({ sbatch: 'echo sbatch: error: invalid partition >&2; exit 1' });
  await sweep();
  const awaitFile = (name) => `until [ -e ${name} ]; do sleep 0.1; done`;
  standIn('squeue', `real "$@"; if mkdir asked 2>/dev/null; then ${awaitFile('sending')}; else touch asked/$PPID; fi`);
  const asking = sweep();
  await until(() => existsSync(join(cwd, 'asked')));
  standIn('sbatch', `touch sending; ${awaitFile(`asked/${asking.pid}`)}; real --hold "$@"`);
  void asking.then(() => writeFileSync(join(cwd, `asked/${asking.pid}`), ''));
  await expectOneJob([asking, sweep()], accepted);
});

test('a shard that the disk shows late is waited for, by a later run too', async () => {
  const { sweep, inShards, accepted } = site();
  const job = await holdJob(sweep);
  await release(job);
  await leavesQueue(job);
  renameSync(inShards('2.shard'), inShards('hidden'));
  const second = sweep();
  expect(await says(second, /for the disk to show/)).toHaveLength(1);
  renameSync(inShards('hidden'), inShards('2.shard'));
  expect([(await second).exitCode, accepted()]).toEqual([0, 1]);
});

test('a shard that never shows is missing once the wait is over', async () => {
  const { sweep } = site({ sbatch: 'sed "s/^exec .*/true/" | real "$@"' });
  expect((await sweep('--file-wait 1')).stderr).toMatch(/for the disk to show[^]*missing shards: number 1, 2 of/);
});

test.for(['100%a %j %', 'back\\slash %a'])('the folder %j gets its logs', async (folder) => {
  const { sweep, inShards } = site({}, { folder });
  expect((await sweep()).exitCode).toBe(0);
  await until(() => readFileSync(inShards('2.log'), 'utf8').includes('Wrote shard 2/2'));
});

test("the user's --output, --chdir and --job-name are honoured, and SBATCH_ARRAY_INX is refused", async () => {
  const { cwd, sweep, inShards } = site({}, { folder: '5%a' });
  expect((await sweep('', { SBATCH_ARRAY_INX: '1' })).stderr).toMatch(/SBATCH_ARRAY_INX .* unset it/);
  mkdirSync(join(cwd, 'there/logs'), { recursive: true });
  expect((await sweep('-- --chdir there -o logs/%x.%a -J mine')).exitCode).toBe(0);
  expect(readdirSync(join(cwd, 'there/logs')).map((name) => name.replace(/-\w+/, ''))).toEqual(['mine.1', 'mine.2']);
  rmSync(inShards('2.shard'));
  expect((await sweep('', { SBATCH_OUTPUT: '%a.mine' })).exitCode).toBe(0);
  expect(existsSync(join(cwd, '2.mine'))).toBe(true);
});

test('an array over MaxArraySize is refused beforehand, and the largest one is throttled', async () => {
  const { cwd, sweep } = site();
  expect((await sweep('--shards 11')).stderr).toContain('MaxArraySize is 11; give --shards 10 or fewer');
  expect(readdirSync(cwd)).toEqual(['table.csv']);
  const running = sweep('--shards 10 --throttle 3 -- --hold');
  const job = await jobOf(running);
  expect((await slurm.run('squeue', ['--noheader', '--format=%i', `--jobs=${job}`])).stdout).toBe(`${job}_[1-10%3]`);
  await slurm.run('scancel', [job]);
  expect((await running).exitCode).toBe(2);
});

test.for([
  ['-- --exclusive', '2 cores: --workers 2'],
  ['--workers 2', '2 cores: --workers 2'],
  ['--workers 1 -- --cpus-per-task=2', '2 cores: --workers 1'],
  ['', '1 cores: --workers 1'],
])('with %j a task has %s', async ([flags, expected]) => {
  const { sweep, inShards } = site({
    sbatch: `sed 's|^exec .*${CLI}.* \\(--workers [^ ]*\\) .*|echo $SLURM_CPUS_ON_NODE cores: \\1; &|' | real "$@"`,
  });
  expect((await sweep(`--shards 1 ${flags}`)).exitCode).toBe(0);
  expect(readFileSync(inShards('1.log'), 'utf8')).toContain(expected);
});
