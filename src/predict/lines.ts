// A prediction as people read it, for the terminal and the dashboard alike.
import { formatErrorFactor, formatNumber, formatPowerEstimate, formatTime } from '../formats/format.js';
import type { Time } from '../model/time.js';
import type { BestEstimate, FullRatchet } from './best-estimate.js';
import type { Prediction } from './prediction.js';

export type Line = readonly [name: string, value: string, remark: string];

export interface LineGroup {
  readonly heading: string;
  readonly lines: readonly Line[];
}

const show = (time: Time | null, digits?: number): string => (time ? formatTime(time, digits) : '–');

function describeError(errorLog10: number | null): string {
  return `${formatErrorFactor(errorLog10)}${errorLog10 ? ' (95%)' : ''}`;
}

function estimateLine(name: string, estimate: BestEstimate | null): Line {
  if (!estimate) return [name, '–', ''];
  const { time, source, errorLog10 } = estimate;
  return [
    name,
    formatPowerEstimate(time, errorLog10),
    errorLog10 === 0 ? source : `${describeError(errorLog10)}, from ${source}`,
  ];
}

export function fullRatchetLines(
  { interval, firstClick, fallTime, fitnessLoss }: FullRatchet,
  fallTo: number | null,
): Line[] {
  const log10 = fitnessLoss?.log10 ?? null;
  const loss =
    log10 === null ? String(fitnessLoss?.value ?? '–') : formatPowerEstimate({ log10 }, interval?.errorLog10 ?? null);
  return [
    estimateLine('interval', interval),
    estimateLine('first click', firstClick),
    ['fitness loss', loss, fitnessLoss ? 'of ln(mean fitness) a generation, in the long run' : ''],
    ...(fallTo === null ? [] : [estimateLine(`fall to ${formatNumber(fallTo, 7)}`, fallTime)]),
  ];
}

export function predictionLines({
  fullRatchet,
  fallTo,
  twoState,
  clickTime,
  theories,
  neverClicks,
}: Prediction): LineGroup[] {
  if (neverClicks) return [];
  const { N, u, s, lambda, n0 } = twoState;
  const others = theories.filter(({ id }) => !['two-state', 'wkb', 'wkb-simplified'].includes(id));
  return [
    { heading: 'Full ratchet, best estimate', lines: fullRatchetLines(fullRatchet, fallTo) },
    {
      heading: `Two-state model (N = ${formatNumber(N, 13)}, u = ${formatNumber(u)}, s = ${formatNumber(s)}, λ = ${formatNumber(lambda)})`,
      lines: [
        ['exact mean', show(clickTime.exact), clickTime.exact ? `first click from n₀ = ${n0}` : ''],
        ['exact decay time', show(clickTime.decay), ''],
        ['WKB', show(clickTime.wkb), 'Eq. 21'],
        ['simplified WKB', show(clickTime.wkbSimplified), 'Eq. 23'],
      ],
    },
    {
      heading: 'Other theories',
      lines: others.map(({ name, time, inRange }) => [
        name,
        show(time, 3),
        time && !inRange ? 'outside its range' : '',
      ]),
    },
  ];
}
