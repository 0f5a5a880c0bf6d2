// The Moran model on class counts. A step costs a scan of the window, whatever N, U and S are.
import { uniform } from '../../random/assembly/generator';
import { poisson } from '../../random/assembly/poisson';
import { counts, firstScratch, fitness, N, settle, U, widen, width } from './population';

export function stepOnClasses(): void {
  const window = counts;
  const cumulative = firstScratch;
  const classes = width;
  const victimLevel = inline.always(uniform()) * N;
  let victim = 0;
  let individuals = 0.0;
  let weight = 0.0;
  for (let k = 0; k < classes; k++) {
    individuals += window[k];
    victim += i32(individuals <= victimLevel);
    weight += window[k] * fitness[k];
    cumulative[k] = weight;
  }
  // A uniform below 1 times a total rounds to less than that total, so neither scan can run off the end.
  const parentLevel = inline.always(uniform()) * weight;
  let child = <i32>inline.always(poisson(U));
  for (let k = 0; k < classes; k++) child += i32(cumulative[k] <= parentLevel);
  if (child >= classes) widen(child + 1);
  counts[child] += 1;
  counts[victim] -= 1;
  inline.always(settle(width));
}
