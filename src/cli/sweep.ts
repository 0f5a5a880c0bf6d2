import { InputError, quote } from '../parameters/input.js';
import type { Verdict } from '../statistics/verdict.js';
import type { Shard } from '../sweep/journal.js';
import { listShards } from '../sweep/merge.js';
import { slurmScript, sweepOnSlurm, type SlurmOptions } from '../sweep/slurm.js';
import { sweep, sweepShard } from '../sweep/sweep.js';
import { deliver } from './merge.js';
import { withProgress } from './progress.js';
import { printPieces, tell, warn } from './terminal.js';

interface Flags extends Omit<SlurmOptions, 'file'> {
  readonly shard?: string;
  readonly slurm?: boolean;
  readonly dryRun?: boolean;
}

function parseShard(text: string): Shard {
  const match = /^(\d+)\/(\d+)$/.exec(text);
  if (!match) throw new InputError(`--shard must look like 2/8, got ${quote(text)}`);
  return { index: Number(match[1]), count: Number(match[2]) };
}

/** A job may run for hours with its output in a log, so progress is in lines, not a bar. */
function onSlurm(options: SlurmOptions): ReturnType<typeof sweepOnSlurm> {
  let reported = -1;
  function onProgress(done: number, total: number): void {
    if (done !== reported) tell(`${done} of ${total} shards are done.`);
    reported = done;
  }
  return sweepOnSlurm({ ...options, onProgress }, (job, shards) =>
    tell(`Job ${job} runs shards ${listShards(shards)}. Ctrl-C stops the waiting, not the job.`),
  );
}

export async function run(flags: Flags, [file, ...sbatch]: string[]): Promise<Verdict> {
  const options = { ...flags, file, sbatch, onWarning: warn };
  if (flags.slurm && !flags.dryRun) return deliver(await onSlurm(options), flags);
  if (flags.slurm) {
    await printPieces([slurmScript(options)]);
    return 'pass';
  }
  if (sbatch.length > 0)
    throw new InputError(
      `${quote(sbatch[0])} is one argument too many: a result file needs --out, and sbatch options need --slurm`,
    );
  const stray = flags.dryRun ? '--dry-run' : flags.shards !== undefined && '--shards';
  if (stray) throw new InputError(`${stray} needs --slurm`);
  if (flags.shard === undefined)
    return deliver(await withProgress((onProgress) => sweep({ ...options, onProgress })), flags);
  const shard = parseShard(flags.shard);
  const lines = await withProgress((onProgress) => sweepShard({ ...options, onProgress }, shard));
  if (flags.out === undefined) await printPieces(lines);
  else tell(`Wrote shard ${flags.shard} to ${flags.out}.`);
  return 'pass';
}
