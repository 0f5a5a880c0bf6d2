// Every kind of axis as a linear one: a place for each value, and ticks.
import type { Axis } from '../formats/chart.js';
import { formatNumber, formatPower } from '../formats/format.js';
import { textWidth } from './canvas.js';

export interface Tick {
  readonly place: number;
  readonly label: string;
}

export interface Scale {
  /** NaN for what cannot be drawn, which includes the null that JSON has for NaN. */
  readonly place: (value: number | null | undefined) => number;
  readonly domain: readonly [number, number];
  readonly ticks: readonly Tick[];
  /** The place above which the axis is compressed. */
  readonly knee?: number;
}

const TICK_DIGITS = 10;
const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

export const extent = (values: readonly number[]): [number, number] => [least(values), most(values)];

/** Multiples of 1, 2 or 5 times a power of ten: at most about `count` of them. */
function roundValues(from: number, to: number, count: number, leastStep: number): number[] {
  const rough = Math.max((to - from) / count, leastStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}

/** The ticks in each decade, for an axis that spans more than so many decades. */
const MANTISSAS: readonly (readonly [number, readonly number[]])[] = [
  [1.7, [1, 3]],
  [0.9, [1, 2, 5]],
  [0.5, [1, 1.5, 2, 3, 5, 7]],
];

/** From and to are logarithms, and so are the results. */
function roundPowers(from: number, to: number, count: number): number[] {
  if (to - from > 2.7) return roundValues(from, to, count + 2, 1);
  const decade = Math.floor(from);
  const mantissas = MANTISSAS.find(([above]) => to - from > above)?.[1];
  const values = mantissas
    ? [1, 10, 100, 1000].flatMap((power) => mantissas.map((mantissa) => mantissa * power))
    : roundValues(10 ** (from - decade), 10 ** (to - decade), count, 0);
  return values.map((value) => decade + Math.log10(value)).filter((power) => power >= from && power <= to);
}

/** The decades that stay evenly spaced above the least value, and the share of their length that the rest gets. */
const EVEN_DECADES = 6;
const COMPRESSED_SHARE = 0.45;

/** Above a knee, places grow with the logarithm of the exponent. The slope has no jump there, so curves have no kink. */
function compression(from: number, to: number): { knee: number; place: (power: number) => number } | undefined {
  const span = Math.max(EVEN_DECADES, Math.abs(from));
  if (to - from <= 2 * span) return undefined;
  const knee = roundValues(from + span, from + 1.3 * span, 3, 1)[0];
  const room = COMPRESSED_SHARE * (knee - from);
  let softness = room;
  for (let round = 0; round < 30; round++) softness = room / Math.log1p((to - knee) / softness);
  return { knee, place: (power) => (power <= knee ? power : knee + softness * Math.log1p((power - knee) / softness)) };
}

/** Powers of ten between the knee and the end, and one round value near the end. */
function farPowers(knee: number, to: number): number[] {
  const last = roundValues(to / 2, to, 5, 1).at(-1) ?? to;
  const between = roundValues(Math.log10(Math.max(knee, 1)), Math.log10(last), 20, 1).map((power) => 10 ** power);
  return [last, ...between.filter((power) => power > knee)];
}

/** Values that are all but equal get room in proportion to their size, or to `unit` if that is more. */
function padded([from, to]: readonly [number, number], share: number, unit: number): [number, number] {
  if (from > to) return [0, 1];
  const size = Math.max(Math.abs(to), unit) || 1;
  const padding = to - from > 1e-6 * size ? share * (to - from) : 0.1 * size;
  return [from - padding, to + padding];
}

/** Where an axis needs exponents at all, 1e4 reads better beside 1e6 than 10000 does. */
function powerTicks(powers: readonly number[], placeOf: (power: number) => number): Tick[] {
  const hasExponents = powers.some((power) => formatPower(power).includes('e'));
  return powers.map((power) => ({
    place: placeOf(power),
    label: hasExponents && [-4, -3, 3, 4].includes(power) ? `1e${power}` : formatPower(power, TICK_DIGITS),
  }));
}

/** From this power on, no decade is worth telling from the next. */
const ASTRONOMICAL = 50;

/** The whole axis grows with the logarithm of the exponent. */
function exponentScale(from: number, to: number, count: number, padding: number): Scale {
  const domain = padded([Math.log10(from), Math.log10(to)], padding, 1);
  const powers = roundPowers(...domain, count).map((place) => Math.round(10 ** place));
  return { place: (value) => Math.log10(value ?? NaN), domain, ticks: powerTicks(powers, Math.log10) };
}

function powerScale(axis: Axis, values: readonly number[], count: number, padding: number): Scale {
  const powerOf = (value: number): number => (axis.log10 ? value : Math.log10(value));
  const [from, to] = extent(values.map(powerOf).filter(Number.isFinite));
  if (axis.log10 && from > ASTRONOMICAL && to > 3 * from) return exponentScale(from, to, count, padding);
  const squeezed = axis.log10 ? compression(from, to) : undefined;
  const placeOf = squeezed?.place ?? ((power: number) => power);
  const domain = padded([from, placeOf(to)], padding, 1);
  const powers = squeezed
    ? [...roundValues(domain[0], squeezed.knee, count, 1), ...farPowers(squeezed.knee, to)]
    : roundPowers(...domain, count);
  return {
    place: (value) => placeOf(powerOf(value ?? NaN)),
    domain,
    ticks: powerTicks(powers, placeOf),
    knee: squeezed?.knee,
  };
}

function plainScale({ names, whole }: Axis, values: readonly number[], count: number, padding: number): Scale {
  const place = (value: number | null | undefined): number => value ?? NaN;
  if (names)
    return {
      place,
      domain: [0.5, names.length + 0.5],
      // Of a long history, the latest run keeps its tick.
      ticks: names.map((label, index) => ({ place: index + 1, label })).reverse(),
    };
  const [from, to] = extent(values.filter(Number.isFinite));
  const [low, high] = padded([from, to], padding, 0);
  const domain = [from === 0 ? 0 : low, high] as const;
  const ticks = roundValues(...domain, count, whole ? 1 : 0);
  return { place, domain, ticks: ticks.map((tick) => ({ place: tick, label: formatNumber(tick, TICK_DIGITS) })) };
}

export interface Room {
  readonly pixels: number;
  readonly horizontal: boolean;
  /** Beyond the data at each end, as a share of their range. */
  readonly padding: number;
}

export function scaleOf(axis: Axis, data: readonly number[], { pixels, horizontal, padding }: Room): Scale {
  const values = [...data, ...(axis.includes ?? [])];
  const count = Math.max(5, pixels / (horizontal ? 70 : 36));
  const scale = (axis.log || axis.log10 ? powerScale : plainScale)(axis, values, count, padding);
  const pixelsPerPlace = pixels / (scale.domain[1] - scale.domain[0]);
  const size = ({ label }: Tick): number => (horizontal ? textWidth(label) + 4 : 15);
  const ticks: Tick[] = [];
  // Of ticks that would touch, the first is kept.
  for (const tick of scale.ticks)
    if (ticks.every((kept) => Math.abs(tick.place - kept.place) * pixelsPerPlace >= (size(tick) + size(kept)) / 2))
      ticks.push(tick);
  const place: Scale['place'] = (value) => (Number.isFinite(scale.place(value)) ? scale.place(value) : NaN);
  return { ...scale, place, ticks };
}
