import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Piscina } from 'piscina';
import { requireWholeNumber } from '../parameters/input.js';
import * as tasks from './worker.js';

type Tasks = typeof tasks;

const MOST_WORKERS = 256;

export function requireWorkers(workers: unknown = Math.min(availableParallelism(), MOST_WORKERS)): number {
  return requireWholeNumber('workers', workers, 1, MOST_WORKERS);
}

const pools = new Map<number, Promise<Piscina>>();

/** Idle threads stay warm for the next job, and do not keep the process alive. */
async function startPool(workers: number): Promise<Piscina> {
  const { Piscina } = await import('piscina');
  return new Piscina({
    filename: createRequire(import.meta.url).resolve('#worker'),
    minThreads: workers,
    maxThreads: workers,
    // Flags of the caller's process, such as --input-type, do not suit a worker.
    execArgv: [],
    // Tasks make little garbage, and the default nursery alone would take 48 MB a thread.
    resourceLimits: { maxYoungGenerationSizeMb: 6 },
  });
}

/** Runs a task on one of `workers` threads. One worker means this thread. */
export async function runTask<Name extends keyof Tasks>(
  workers: number,
  name: Name,
  input: Parameters<Tasks[Name]>[0],
): Promise<ReturnType<Tasks[Name]>> {
  if (workers === 1) {
    await nextTurn();
    return (tasks[name] as (value: unknown) => ReturnType<Tasks[Name]>)(input);
  }
  const pool = pools.get(workers) ?? startPool(workers);
  pools.set(workers, pool);
  return (await (await pool).run(input, { name })) as ReturnType<Tasks[Name]>;
}
