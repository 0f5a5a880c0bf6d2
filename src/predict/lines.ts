import { formatNumber, formatTime } from '../formats/format.js';
import type { Time } from '../parameters/time.js';
import type { BestEstimate } from './best-estimate.js';
import type { Prediction } from './prediction.js';

export interface LineGroup {
  readonly heading: string;
  readonly lines: readonly (readonly [name: string, time: string, remark: string])[];
}

const show = (time: Time | null, digits?: number): string => (time ? formatTime(time, digits) : '–');

function estimateLine(name: string, estimate: BestEstimate | null): LineGroup['lines'][number] {
  if (!estimate) return [name, '–', ''];
  const { time, source, errorFactor } = estimate;
  if (errorFactor === 1) return [name, show(time), source];
  const error = errorFactor === null ? 'error unknown' : `within a factor ${formatNumber(errorFactor, 3)} (95%)`;
  return [name, show(time, 3), `${error}, from ${source}`];
}

/** A prediction as people read it, for the terminal and the dashboard alike. */
export function predictionLines({ fullRatchet, twoState, clickTime, theories, neverClicks }: Prediction): LineGroup[] {
  if (neverClicks) return [];
  const { N, u, s, lambda, n0 } = twoState;
  const others = theories.filter(({ id }) => !['two-state', 'wkb', 'wkb-simplified'].includes(id));
  return [
    {
      heading: 'Full ratchet, best estimate',
      lines: [estimateLine('first click', fullRatchet.firstClick), estimateLine('interval', fullRatchet.interval)],
    },
    {
      heading: `Two-state model (N = ${N}, u = ${formatNumber(u)}, s = ${formatNumber(s)}, λ = ${formatNumber(lambda)})`,
      lines: [
        ['exact mean', show(clickTime.exact), `first click from n₀ = ${n0}`],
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
