import { existsSync } from 'node:fs';
import { arch, availableParallelism, cpus, platform } from 'node:os';
import { execa } from 'execa';
import { median } from 'simple-statistics';
import { packagePath } from '../golden/package-path.js';
import type { Execution } from '../src/ensemble/run.js';
import { documentHeader } from '../src/formats/document.js';
import { InputError, quote, refuseMisspelt } from '../src/parameters/input.js';
import { CALIBRATION, CASES, FORCES } from './cases.js';
import { goalPlans, type Goal } from './goals.js';
import { openHistory, type BenchRun } from './history.js';
import { findPeers } from './peers.js';
import { timeCase, type Timing } from './timing.js';

export interface BenchOptions extends Pick<Execution, 'onProgress'> {
  /** A history to add the run to. */
  readonly out?: string;
  /** Times only the benchmarks whose name has this text in it, and no goals. */
  readonly only?: string;
}

const CASE_MILLISECONDS = 240;
const CALIBRATION_MILLISECONDS = 15;

/** An installed package may lie inside somebody else's repository, whose commit says nothing about it. */
async function revision(): Promise<Pick<BenchRun, 'commit' | 'dirty'>> {
  if (!existsSync(packagePath('.git'))) return { commit: null, dirty: false };
  const git = async (...args: string[]): Promise<string> =>
    (await execa('git', args, { cwd: packagePath('.'), reject: false })).stdout ?? '';
  const changes = await git('status', '--porcelain', '--untracked-files=no', '--', '.', ':!benchmarks/history.jsonl');
  return { commit: (await git('rev-parse', '--verify', '--quiet', 'HEAD')) || null, dirty: changes !== '' };
}

/** Times every kernel, sampler and solver, and measures the speed goals. */
export async function bench(options: BenchOptions = {}): Promise<BenchRun> {
  refuseMisspelt(options, ['out', 'only', 'onProgress']);
  const { out, only, onProgress } = options;
  const cases = CASES.filter(({ name }) => name.includes(only ?? ''));
  if (cases.length === 0) throw new InputError(`no benchmark has ${quote(only)} in its name`);
  const save = out === undefined ? undefined : openHistory(out);
  const source = await revision();
  const plans = only === undefined ? goalPlans(await findPeers()) : [];
  const [results, goals, calibrations]: [Timing[], Goal[], number[]] = [[], [], []];
  const advance = (): void => onProgress?.(results.length + goals.length, cases.length + plans.length);
  for (const benchmark of cases) {
    calibrations.push(timeCase(CALIBRATION, CALIBRATION_MILLISECONDS).nanoseconds);
    results.push(timeCase(benchmark, CASE_MILLISECONDS));
    advance();
  }
  for (const plan of plans) {
    const { name, bound, goal, unit } = plan;
    const { value, note } = await plan.measure();
    goals.push({ name, bound, goal, unit, value: value && Number(value.toPrecision(3)), note });
    advance();
  }
  const run: BenchRun = {
    ...documentHeader('bench'),
    parameters: FORCES,
    seed: null,
    date: new Date().toISOString(),
    ...source,
    machine: `${cpus()[0]?.model.trim() ?? 'unknown processor'}, ${availableParallelism()} cores, ${platform()} ${arch()}`,
    node: process.version,
    calibration: median(calibrations),
    results,
    goals,
  };
  save?.(run);
  return run;
}
