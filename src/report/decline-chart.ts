// The figure of `ratchet predict --plot`: mean fitness against time, from a start without mutations.
import type { Chart, MarkedPoint, Point } from '../formats/chart.js';
import { formatNumber, formatPowerEstimate } from '../formats/format.js';
import type { ModelDescription } from '../model/description.js';
import type { DiscreteModel } from '../model/ratchet.js';
import type { Estimator } from '../predict/best-estimate.js';
import type { BestEstimate } from '../predict/full-ratchet.js';
import { logGrid } from '../predict/scan-range.js';
import { LONGEST_TIME, populationLine, timeUnit } from './chart-words.js';

const [LEVELS, POINTS] = [90, 240];
/** The curve runs from this loss of ln(mean fitness) to this mean fitness, or to a lower one that was asked for. */
const [FIRST_LOSS, LAST_FITNESS] = [0.002, 0.01];

interface Level {
  readonly logFitness: number;
  readonly estimate: BestEstimate;
}

/** The mean fitness at a time, if each level were reached so many of its stated errors late. */
function fitnessAt(levels: readonly Level[], errors: number): (power: number) => number {
  let latest = -Infinity;
  const powers = levels.map(
    ({ estimate }) => (latest = Math.max(latest, estimate.time.log10 + errors * (estimate.errorLog10 ?? 0))),
  );
  return (power) => {
    const next = powers.findIndex((each) => each > power);
    if (next <= 0) return Math.exp(levels.at(next)?.logFitness ?? NaN);
    const part = (power - powers[next - 1]) / (powers[next] - powers[next - 1]);
    return Math.exp((1 - part) * levels[next - 1].logFitness + part * levels[next].logFitness);
  };
}

/** Its curve passes through the time that `--fall-to` gives for each level. Undefined if fitness is not predicted to fall. */
export function declineChart(
  estimateBest: Estimator,
  population: ModelDescription<DiscreteModel>,
  { fallTo, generationTime }: { readonly fallTo?: number; readonly generationTime?: number },
): Chart | undefined {
  const fallOf = (fitness: number): BestEstimate | null =>
    estimateBest({ ...population, offspring: undefined }, fitness).fallTime;
  // Under 1/R the population shrinks, and the fall at a constant size no longer describes it.
  const meltdown = (population.offspring ?? 0) > 1 ? 1 / (population.offspring ?? NaN) : undefined;
  const last = Math.min(meltdown ?? LAST_FITNESS, fallTo ?? 1);
  const losses = logGrid([Math.min(FIRST_LOSS, -Math.log(last) / 100), -Math.log(last)], LEVELS);
  // Selection holds the load at U, so there the curve turns sharply, and needs levels on both sides.
  const nearBalance = logGrid([1e-4, 0.5], 12).flatMap((gap) =>
    [1 - gap, 1 + gap].map((share) => share * population.U),
  );
  const levels = [...losses, ...nearBalance.filter((loss) => loss > losses[0] && loss < losses[LEVELS - 1])]
    .sort((a, b) => a - b)
    .flatMap((loss): Level[] => {
      const estimate = Math.exp(-loss) < 1 && fallOf(Math.exp(-loss));
      return estimate ? [{ logFitness: -loss, estimate }] : [];
    });
  if (levels.length < 2) return undefined;
  const { unit, shift } = timeUnit(generationTime);
  const powers = levels.map(({ estimate }) => estimate.time.log10);
  const end = Math.min(LONGEST_TIME, Math.max(...powers));
  // Every level that the first generation passes has the time 1, so the curve starts just after that.
  const start = Math.min(Math.max(0.05, powers[0]), end - 0.5);
  const [middle, early, late] = [0, -1, 1].map((errors) => fitnessAt(levels, errors));
  const points = Array.from({ length: POINTS + 1 }, (_, at): Point => {
    const power = start + ((end - start) * at) / POINTS;
    return { x: 10 ** (power + shift), y: middle(power), low: early(power), high: late(power) };
  });
  const isKnown = levels.every(({ estimate }) => estimate.errorLog10 !== null);
  const timeOf = ({ time, errorLog10 }: BestEstimate): string =>
    `${formatPowerEstimate({ log10: time.log10 + shift }, errorLog10)} ${unit}`;
  const events = [
    [fallTo, `fitness ${formatNumber(fallTo ?? NaN, 7)}`],
    [meltdown, 'the population begins to shrink'],
  ] as const;
  const marked = events.flatMap(([y, name]): MarkedPoint[] => {
    const estimate = y === undefined ? null : fallOf(y);
    return y && estimate && estimate.time.log10 <= LONGEST_TIME
      ? [{ x: 10 ** (estimate.time.log10 + shift), y, label: `${name} after ${timeOf(estimate)}` }]
      : [];
  });
  const asked = fallTo ?? last;
  const [fall, extinction] = [fallOf(asked), population.offspring ? estimateBest(population).extinctionTime : null];
  const notShown = [
    ...(fall && fall.time.log10 > LONGEST_TIME
      ? [`Beyond the axis, fitness reaches ${formatNumber(asked, 3)} after ${timeOf(fall)}`]
      : []),
    ...(extinction ? [`It dies out after ${timeOf(extinction)}`] : []),
  ];
  const name = isKnown ? 'estimate and 95% band' : 'error unknown';
  return {
    title: 'Mean fitness after a start without mutations',
    subtitle: [populationLine(population), ...notShown].join('. '),
    x: { label: `Time (${unit})`, log: true },
    y: { label: 'Mean fitness', ...(last < LAST_FITNESS ? { log: true, includes: [1] } : { includes: [0, 1] }) },
    series: (isKnown ? (['band', 'line'] as const) : (['dashed'] as const)).map((style) => ({ name, style, points })),
    marked,
  };
}
