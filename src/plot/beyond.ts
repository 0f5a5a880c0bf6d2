// Values past the end of an axis. A curve stops where it crosses the end, and arrows show where it goes on.
import * as Plot from '@observablehq/plot';
import type { Chart, Point, Series } from '../formats/chart.js';
import type { Scale } from './axis.js';
import type { Scales } from './marks.js';

/** So many arrows would fill the width of a figure. */
const ARROWS = 24;

export function hasBeyond({ y: { endsAt = Infinity }, series }: Chart): boolean {
  return series.some(({ points }) => points.some(({ y }) => y > endsAt));
}

function crossing(inside: Point, outside: Point, end: number, x: Scale): Point {
  const part = (end - inside.y) / (outside.y - inside.y);
  const isLinear = x.place(inside.x) === inside.x && x.place(outside.x) === outside.x;
  return {
    x: isLinear ? inside.x + part * (outside.x - inside.x) : inside.x * (outside.x / inside.x) ** part,
    ...{ y: end, low: inside.low === undefined ? undefined : end - (inside.y - inside.low), high: end },
  };
}

export function cutAt(series: Series, end: number | undefined, x: Scale): Series {
  if (end === undefined) return series;
  const points = series.points.flatMap((point, at, all): Point[] => {
    if (!(point.y > end)) return [{ ...point, high: point.high === undefined ? undefined : Math.min(end, point.high) }];
    const edge = (neighbour: Point | undefined): Point[] =>
      neighbour && neighbour.y <= end && series.style !== 'dots' ? [crossing(neighbour, point, end, x)] : [];
    return [...edge(all[at - 1]), { x: point.x, y: NaN }, ...edge(all[at + 1])];
  });
  return { ...series, points };
}

/** The arrows of several curves take turns, so that none hides another. */
export function beyondMark(
  { style, points }: Series,
  colour: string,
  { x, y }: Scales,
  turn: number,
  turns: number,
): Plot.Markish {
  const { end } = y;
  if (end === undefined || style === 'band') return null;
  const slotOf = (point: Point): number =>
    Math.floor((ARROWS * (x.place(point.x) - x.domain[0])) / (x.domain[1] - x.domain[0]));
  const slots = [...new Map(points.filter((point) => point.y > end).map((point) => [slotOf(point), point]))];
  const shown = slots
    .filter(([slot]) => slots.length < turns || slot % turns === turn)
    .map(([, point]) => x.place(point.x));
  return Plot.dot(shown, { x: Plot.identity, y: () => end, dy: 6, symbol: 'triangle', r: 2.5, fill: colour });
}
