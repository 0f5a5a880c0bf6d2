const FIRST_FACTOR = 1.5;
/** The constants are kept to two or three figures. */
const LAST_FACTOR = 1.01;
/** A gain in the logarithm of a likelihood that is too small to be worth a step. */
const LEAST_GAIN = 0.01;

/** Positive values near `start` at which a loss is least: each in turn is multiplied or divided by a factor that shrinks. */
export function minimize(
  lossAt: (values: readonly number[]) => number,
  start: readonly number[],
): { values: number[]; loss: number } {
  let best = { values: [...start], loss: lossAt(start) };
  function tryStep(index: number, factor: number): boolean {
    const values = best.values.with(index, best.values[index] * factor);
    const loss = lossAt(values);
    if (!(loss < best.loss - LEAST_GAIN)) return false;
    best = { values, loss };
    return true;
  }
  for (let factor = FIRST_FACTOR; factor > LAST_FACTOR;) {
    const moved = start.filter((_, index) => tryStep(index, factor) || tryStep(index, 1 / factor));
    if (moved.length === 0) factor = Math.sqrt(factor);
  }
  return best;
}
