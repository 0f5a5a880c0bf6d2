// One standard deviation of ln(time). The constants come from leaving out one fitted point at a time; the held-out points test them.
import type { WkbConstants } from '../../theory/many-class/time.js';
import type { Sketch } from './correction.js';
import type { FallSketch } from './fall.js';
import type { Site } from './site.js';

export function intervalError({ psi, depth, S, U }: Site, { doubt }: Sketch, { alpha }: WkbConstants): number {
  const floor = 0.002 + 0.013 * Math.min(1, depth);
  // The table's α is good to 1e-4.
  return Math.hypot(floor, doubt * (0.025 + 0.05 * S + 0.005 * U), 1e-4 * alpha * psi);
}

export function firstClickError({ doubt }: Sketch, ofInterval: number): number {
  return Math.hypot(ofInterval, 0.06 * doubt);
}

export function fallError({ doubt, graininess, clicks }: FallSketch, ofInterval: number): number {
  return Math.hypot(clicks > 0 ? ofInterval : 0.01, 0.1 * doubt, graininess);
}
