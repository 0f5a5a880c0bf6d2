import { median } from 'simple-statistics';
import { cpuMilliseconds } from './cpu-clock.js';

export interface Goal {
  readonly name: string;
  readonly bound: 'at least' | 'at most';
  readonly goal: number;
  readonly unit: string;
  /** Null if it could not be measured, and `note` then says why. */
  readonly value: number | null;
  readonly note?: string;
}

export type Measure = () => number | Promise<number>;
export type Measured = Pick<Goal, 'value' | 'note'>;
export type Plan = Omit<Goal, keyof Measured> & { measure(): Promise<Measured> };

export async function medianOf(measure: Measure, turns: number): Promise<number> {
  const values: number[] = [];
  for (let turn = 0; turn < turns; turn++) values.push(await measure());
  return median(values);
}

export function ratioOf(numerator: Measure, denominator: Measure, turns: number = 3): Promise<number> {
  return medianOf(async () => (await numerator()) / (await denominator()), turns);
}

export async function secondsOf(work: () => unknown): Promise<number> {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

/** Of all threads of this process. */
export async function cpuSecondsOf(work: () => unknown): Promise<number> {
  const began = cpuMilliseconds();
  await work();
  return (cpuMilliseconds() - began) / 1000;
}
