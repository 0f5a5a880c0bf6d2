// node dist/benchmarks/slowest-prediction.js [DRAWS] [SEED]
// Searches everything that `predict` accepts for the request that takes longest: at random, and then uphill from the slowest.
import seedrandom from 'seedrandom';
import { LIMITS } from '../src/model/ratchet.js';
import { predict } from '../src/predict/predict.js';
import type { PredictOptions } from '../src/predict/prediction.js';
import { requireSeed } from '../src/random/seed.js';

const [draws = '1500', seed = String(requireSeed())] = process.argv.slice(2);
const uniform = seedrandom(seed);
const CLIMBS = { starts: 4, steps: 25 };

const logUniform = (least: number, most: number): number => least * (most / least) ** uniform();
const oneOf = <Item>(...items: Item[]): Item => items[Math.floor(uniform() * items.length)];
const within = (value: number, least: number, most: number): number =>
  Number(Math.min(most, Math.max(least, value)).toPrecision(3));

function accepted({ N, U, S, ...rest }: PredictOptions): PredictOptions {
  const size = Math.round(within(N, 1, LIMITS.simulatedN));
  const [mutation, cost] = [within(U, LIMITS.smallestRate, LIMITS.U), S && within(S, LIMITS.smallestRate, 1)];
  return { ...rest, N: size, U: mutation, S: cost, ...(rest.n0 && { n0: size }) };
}

/** The chains are solved up to N = 1e7, and Waxman & Loewe's up to an n̄₀ near 2,000, so most draws aim there. */
function draw(withStart: boolean): PredictOptions {
  const N = oneOf(logUniform(1, LIMITS.simulatedN), logUniform(100, LIMITS.exactN), LIMITS.exactN);
  const S = oneOf(logUniform(LIMITS.smallestRate, 1), logUniform(0.01, 1e3) / N, logUniform(1e-3, 1), oneOf(0, 1));
  const Lambda = oneOf(logUniform(1e-9, 1e4), logUniform(0.01, 30), Math.abs(Math.log(N / logUniform(300, 2500))));
  const U = oneOf(logUniform(LIMITS.smallestRate, LIMITS.U), Lambda * (S || 1 / N), Lambda * (S || 1 / N));
  const model = oneOf('moran', 'wright-fisher') as PredictOptions['model'];
  return accepted({ model, N, U, S, fallTo: 0.5, ...(withStart && { n0: 1 }) });
}

interface Timed {
  readonly request: PredictOptions;
  readonly milliseconds: number;
}

function timed(request: PredictOptions): Timed {
  const before = process.cpuUsage();
  predict(request);
  const { user, system } = process.cpuUsage(before);
  return { request, milliseconds: (user + system) / 1000 };
}

const slowestFirst = (first: Timed, second: Timed): number => second.milliseconds - first.milliseconds;
/** A single timing may include the compiler or the collector. */
const confirmed = ({ request }: Timed): Timed => [timed(request), timed(request)].sort(slowestFirst)[1];

function climb(start: Timed): Timed {
  let best = start;
  for (let step = 0; step < CLIMBS.steps; step++) {
    const reach = logUniform(1.02, 3);
    const nudged = (value: number): number => value * oneOf(1, logUniform(1 / reach, reach));
    const { N, U, S = NaN } = best.request;
    const next = timed(accepted({ ...best.request, N: nudged(N), U: nudged(U), S: nudged(S) }));
    if (next.milliseconds > best.milliseconds) best = [best, confirmed(next)].sort(slowestFirst)[0];
  }
  return best;
}

console.log(`seed ${seed}; CPU time of one call, without start-up`);
// A given start costs one pass over the states, whatever else is asked, so few draws cover it.
for (const [count, starts, withStart] of [
  [Number(draws), CLIMBS.starts, false],
  [Number(draws) / 25, 1, true],
] as const) {
  const drawn = Array.from({ length: count }, () => timed(draw(withStart))).sort(slowestFirst);
  const slowest = drawn
    .slice(0, 5 * starts)
    .map(confirmed)
    .sort(slowestFirst);
  for (const { request, milliseconds } of slowest.slice(0, starts).map(climb).sort(slowestFirst))
    console.log(`${milliseconds.toFixed(0)} ms  ${JSON.stringify(request)}`);
}
