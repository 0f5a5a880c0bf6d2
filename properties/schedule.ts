// Many checks cannot use more than one core, so a run of several claims has two checks going at once.
import { createRequire } from 'node:module';
import type { Evidence } from '../src/statistics/evidence.js';
import { runCheck, type CheckTask } from './run-check.js';

const THREADS = 2;

export async function* oneByOne(tasks: readonly CheckTask[]): AsyncGenerator<readonly Evidence[]> {
  for (const task of tasks) yield await runCheck(task);
}

/** Each thread has its share of a task's workers. The results come in the order of the tasks. */
export async function* sideBySide(tasks: readonly CheckTask[]): AsyncGenerator<readonly Evidence[]> {
  const { Piscina } = await import('piscina');
  const threads = new Piscina<CheckTask, readonly Evidence[]>({
    filename: createRequire(import.meta.url).resolve('#check-worker'),
    name: 'runCheck',
    minThreads: THREADS,
    maxThreads: THREADS,
    execArgv: [],
  });
  const results = tasks.map((task) => threads.run({ ...task, workers: Math.ceil(task.workers / THREADS) }));
  const settled = Promise.allSettled(results);
  try {
    for (const result of results) yield await result;
  } finally {
    await threads.destroy();
    await settled;
  }
}
