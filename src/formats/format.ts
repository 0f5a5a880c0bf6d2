import type { RatchetParameters } from '../parameters/ratchet.js';
import type { Time } from '../parameters/time.js';

export function formatNumber(value: number, digits: number = 4): string {
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e7) return String(value);
  const rounded = Number(value.toPrecision(digits));
  return size < 1e-4 || size >= 1e7 ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

export function formatPercent(fraction: number): string {
  return `${formatNumber(100 * fraction, 2)}%`;
}

export function formatTime({ generations, log10 }: Time, digits: number = 6): string {
  if (generations !== null) return formatNumber(generations, digits);
  const exponent = Math.floor(log10);
  const [mantissa, carry] = (10 ** (log10 - exponent)).toExponential(digits - 1).split('e');
  return `${Number(mantissa)}e${exponent + Number(carry)}`;
}

export function formatParameters({ N, U, S }: RatchetParameters): string {
  return `N = ${formatNumber(N, 13)}, U = ${formatNumber(U, 7)}, S = ${formatNumber(S, 7)}`;
}

const SECONDS_IN: readonly (readonly [string, number])[] = [
  ['years', 31_557_600],
  ['days', 86_400],
  ['hours', 3600],
  ['minutes', 60],
];

export function formatDuration(seconds: number): string {
  const [unit, length] = SECONDS_IN.find(([, length]) => seconds >= 2 * length) ?? ['s', 1];
  return `${formatNumber(seconds / length, 2)} ${unit}`;
}
