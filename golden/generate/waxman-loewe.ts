import { asWrightFisher } from '../../src/model/ratchet.js';
import { waxmanLoeweTime } from '../../src/theory/literature/waxman-loewe.js';
import { goldenRows } from '../read.js';
import type { Recipe } from './recipe.js';

export const waxmanLoewe = {
  method: "Waxman & Loewe's time at the cells of the map, by src/theory. Stored because it is slow to solve.",
  tolerance: '1e-9 of the time: nothing is subtracted, so rounding stays far below that.',
  points: () => goldenRows('map').map(({ at: { model, N, U, S } }) => ({ model, N, U, S })),
  values: (at) => ({ generations: waxmanLoeweTime(asWrightFisher(at.model, at))?.generations ?? null }),
} satisfies Recipe<'waxman-loewe'>;
