import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { printable, shellWord } from '../formats/escape.js';
import { InputError, within } from '../parameters/input.js';
import { findJournal, journalLine, type JournalHeader } from './journal.js';
import { allShards, listShards, merge } from './merge.js';
import type { Sweep } from './output.js';
import { planSweep, warnerOf, warnOfLongRows, type SweepOptions } from './plan.js';
import { earlierResult, requireReplaceable, writeResult } from './result-file.js';
import { flagOf } from './runs.js';

export interface SlurmOptions extends SweepOptions {
  /** The size of the job array; by default that of an earlier run, or 8. */
  readonly shards?: number;
  /** Passed on to sbatch, one word each. */
  readonly sbatch?: readonly string[];
}

/** Polling starts fast, for short jobs, and slows down so as to spare a shared controller. */
const POLL_SECONDS = { first: 0.5, last: 20, growth: 1.15 };
const MOST_FAILED_POLLS = 20;

interface Submission {
  readonly folder: string;
  readonly header: JournalHeader;
  readonly isNew: boolean;
}

const shardFile = (folder: string, index: number): string => join(folder, `${index}.shard`);

function missingShards({ folder, header }: Submission): number[] {
  return allShards(header.shard.count).filter((index) => !existsSync(shardFile(folder, index)));
}

function prepare(options: SlurmOptions): Submission {
  if (options.out === undefined) throw new InputError('--slurm needs --out, in a folder that the nodes share');
  if (options.sbatch?.some((word) => /^(-a|--array)/.test(word)))
    throw new InputError('the array is set by --shards, not by an sbatch option');
  const folder = resolve(`${options.out}.shards`);
  const earlier = findJournal(join(folder, 'plan'))?.header;
  const header = planSweep(
    options,
    { index: 1, count: options.shards ?? earlier?.shard.count ?? 8 },
    earlier && { header: earlier, path: folder },
  );
  requireReplaceable(options.out, [options.file]);
  if (existsSync(options.out) && !options.force && !earlier) throw earlierResult(options.out);
  return { folder, header, isNew: !earlier };
}

/** Writes 1, 2, 3, 7 as 1-3,7: sbatch limits the length of the list. */
function ranges(indices: readonly number[]): string {
  const starts = indices.filter((index, at) => indices[at - 1] !== index - 1);
  const ends = indices.filter((index, at) => indices[at + 1] !== index + 1);
  return starts.map((start, at) => (start === ends[at] ? start : `${start}-${ends[at]}`)).join();
}

function scriptOf(submission: Submission, { encoding, sbatch = [] }: SlurmOptions): string {
  const { run, settings, seed, shard } = submission.header;
  const flags = Object.entries({ run, ...settings, seed, encoding }).flatMap(([name, value]) =>
    value === undefined || value === null ? [] : [`${flagOf(name)}=${value}`],
  );
  const command = [process.execPath, createRequire(import.meta.url).resolve('#cli'), 'sweep', 'table', ...flags]
    .map(shellWord)
    .join(' ');
  return [
    '#!/bin/sh',
    '#SBATCH --job-name=ratchet',
    `#SBATCH --array=${ranges(missingShards(submission))}`,
    '#SBATCH --output=%a.log',
    '#SBATCH --open-mode=append',
    `# Submitted with: ${printable(['sbatch', ...sbatch].map(shellWord).join(' ')).replaceAll('\n', ' ')}`,
    `cd ${shellWord(submission.folder)} || exit`,
    // Slurm may run a task again that has finished.
    '[ -e "$SLURM_ARRAY_TASK_ID.shard" ] && exit',
    `exec ${command} --workers "\${SLURM_CPUS_PER_TASK:-1}" --shard "$SLURM_ARRAY_TASK_ID/${shard.count}" --out "$SLURM_ARRAY_TASK_ID.shard"`,
    '',
  ].join('\n');
}

/** The script that `sweepOnSlurm` would submit. Nothing is written. */
export function slurmScript(options: SlurmOptions): string {
  const submission = prepare(options);
  return missingShards(submission).length === 0
    ? '# Every shard is done, so nothing would be submitted.\n'
    : scriptOf(submission, options);
}

function failure(tool: string, { code, stderr }: { code?: string; stderr: string }): InputError {
  return new InputError(
    code === 'ENOENT'
      ? `${tool} was not found; --slurm needs Slurm's commands`
      : `${tool} failed: ${printable(stderr.trim()).replaceAll('\n', ' ')}`,
  );
}

/** `job` is what sbatch --parsable printed: an id, and perhaps a semicolon and a cluster. */
async function isQueued(job: string): Promise<boolean> {
  const [id, cluster] = job.split(';');
  for (let failures = 1; ; failures++) {
    const result = await execa(
      'squeue',
      ['--noheader', '--format=%i', `--jobs=${id}`, ...(cluster ? [`--clusters=${cluster}`] : [])],
      { reject: false },
    );
    if (!result.failed) return /^\d/m.test(result.stdout);
    if (result.stderr.includes('Invalid job id')) return false;
    if (result.code === 'ENOENT' || failures === MOST_FAILED_POLLS) throw failure('squeue', result);
    await sleep(1000 * failures);
  }
}

/** The job of an earlier run if it is still going, or else a new one. */
async function ensureJob(submission: Submission, options: SlurmOptions): Promise<string> {
  const record = join(submission.folder, 'job');
  const earlier = existsSync(record) ? readFileSync(record, 'utf8') : '';
  if (earlier && (await isQueued(earlier))) return earlier;
  const result = await execa('sbatch', ['--parsable', ...(options.sbatch ?? [])], {
    input: scriptOf(submission, options),
    cwd: submission.folder,
    reject: false,
  });
  const job = /^\d+(;\S+)?$/m.exec(result.stdout)?.[0];
  if (result.failed || job === undefined) throw failure('sbatch', result);
  within(record, () => writeFileSync(record, job));
  return job;
}

/** Submits the missing shards as a job array, waits for them, and merges. The jobs go on if this process is stopped. */
export async function sweepOnSlurm(
  options: SlurmOptions,
  onJob?: (job: string, shards: readonly number[]) => void,
): Promise<Sweep> {
  const submission = prepare(options);
  const { folder, header, isNew } = submission;
  const { count } = header.shard;
  warnOfLongRows(header, 1, warnerOf(options));
  if (isNew) {
    within(folder, () => {
      mkdirSync(folder, { recursive: true });
      copyFileSync(options.file, join(folder, 'table'));
    });
    writeResult(join(folder, 'plan'), [journalLine(header)], true);
  }
  if (missingShards(submission).length > 0) {
    const job = await ensureJob(submission, options);
    onJob?.(job, missingShards(submission));
    for (
      let pause = POLL_SECONDS.first, going = true;
      going;
      pause = Math.min(POLL_SECONDS.last, pause * POLL_SECONDS.growth)
    ) {
      await sleep(1000 * pause);
      going = missingShards(submission).length > 0 && (await isQueued(job));
      options.onProgress?.(count - missingShards(submission).length, count);
    }
  }
  const missing = missingShards(submission);
  if (missing.length > 0) {
    throw new InputError(
      `missing shards: number ${listShards(missing)} of the ${count} did not finish; see the logs in ${folder}, and run the same command again`,
    );
  }
  return merge({ ...options, files: allShards(count).map((index) => shardFile(folder, index)) });
}
