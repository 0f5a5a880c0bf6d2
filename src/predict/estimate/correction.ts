// The interval and the first click are each a sketch from theory, times a correction that a Gaussian process has learnt from the surveys.
import type { Correction } from '../../../golden/sets.js';

/** ln of a time in generations, and one standard deviation of that. */
export interface LogEstimate {
  readonly logTime: number;
  readonly logError: number;
}

/** Its `logError` is what remains after the correction, as found by leaving out one fitted point at a time. */
export interface Sketch extends LogEstimate {
  /** How far off it may be, up to a constant. It vanishes in the limits where the sketch is exact. */
  readonly doubt: number;
  readonly coordinates: readonly number[];
}

/** Matérn 5/2, of coordinates that are divided by their length scales. */
export function similarity(first: readonly number[], second: readonly number[]): number {
  let square = 0;
  for (let axis = 0; axis < first.length; axis++) square += (first[axis] - second[axis]) ** 2;
  const distance = Math.sqrt(5 * square);
  return (1 + distance + (distance * distance) / 3) * Math.exp(-distance);
}

export function scaledCoordinates({ coordinates }: Sketch, lengths: readonly number[]): number[] {
  return coordinates.map((value, axis) => value / lengths[axis]);
}

export function corrected(sketch: Sketch, { lengths, places, weights }: Correction): LogEstimate {
  const here = scaledCoordinates(sketch, lengths);
  let sum = 0;
  for (let index = 0; index < places.length; index++) sum += weights[index] * similarity(here, places[index]);
  return { logTime: sketch.logTime + sketch.doubt * sum, logError: sketch.logError };
}
