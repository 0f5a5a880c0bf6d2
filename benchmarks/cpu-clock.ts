/**
 * Node's options for a process that is timed. On one thread V8 compiles at the same point of every run, and its CPU time
 * holds no other thread's work. WebAssembly is optimized from the start, as it would be a moment later.
 */
export const STEADY_NODE = ['--single-threaded', '--no-liftoff'] as const;

/** Of all threads of this process. Unlike the wall clock, it stands still while another program has the core. */
export function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** A turn is short, so that two in a row meet the same noise, and long against the microseconds that the clock costs. */
export const TURN_MILLISECONDS = 1;

/** The CPU time of one batch, over so many of them. NaN if their checksum is. */
export function millisecondsPerBatch(batch: () => number, batches: number): number {
  const began = cpuMilliseconds();
  let checksum = 0;
  for (let left = batches; left > 0; left--) checksum += batch();
  return Number.isNaN(checksum) ? NaN : (cpuMilliseconds() - began) / batches;
}

/** The number of batches that fill a turn. It at most doubles, since a coarse clock can show no time at all. */
export function batchesPerTurn(batches: number, millisecondsEach: number): number {
  return Math.min(2 * batches, Math.ceil(TURN_MILLISECONDS / millisecondsEach));
}
