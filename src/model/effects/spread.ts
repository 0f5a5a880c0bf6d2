// A spread of fitness effects: the law from which each new mutation draws its own cost S. A negative cost is a gain.
import { total } from '../../numerics/distributions.js';

/** Each kind, and the numbers that it takes. */
export const KINDS = {
  fixed: ['S'],
  exponential: ['mean'],
  gamma: ['mean', 'shape'],
  lognormal: ['mean', 'sigma'],
  lethal: [],
  neutral: [],
  table: ['values', 'weights'],
} as const;

export type Kind = keyof typeof KINDS;

export interface Component {
  /** Of all new mutations. */
  readonly share: number;
  readonly kind: Kind;
  /** Whether its sizes are gains. */
  readonly isBeneficial: boolean;
  /** By their names in `KINDS`. Only those of a table have more than one entry. */
  readonly numbers: Readonly<Record<string, readonly number[]>>;
}

export type Spread = readonly Component[];

/** The one spelling of a spread, from which it is read back to the bit. */
export function spell(spread: Spread): string {
  const wordsOf = ({ share, kind, isBeneficial, numbers }: Component): (string | number)[] => [
    ...(spread.length > 1 ? [share] : []),
    ...(isBeneficial ? ['beneficial'] : []),
    kind,
    ...KINDS[kind].flatMap((name) => (numbers[name] ? [`${name}=${numbers[name].join()}`] : [])),
  ];
  return spread.map((component) => wordsOf(component).join(' ')).join(' + ');
}

/** The law of one size: gamma with a shape, lognormal with a sigma, or else always its mean. */
export interface SizeLaw {
  readonly share: number;
  /** Negative for gains. */
  readonly mean: number;
  readonly shape?: number;
  readonly sigma?: number;
}

/** A spread as a mixture of the three laws that engines and formulas know. */
export function sizeLaws(spread: Spread): SizeLaw[] {
  const laws = spread.flatMap(({ share, kind, isBeneficial, numbers }): SizeLaw[] => {
    const sign = isBeneficial ? -1 : 1;
    const { S, mean, shape, sigma, values, weights = values?.map(() => 1) } = numbers;
    if (kind === 'table') {
      const sum = total(weights);
      return values.map((value, at) => ({ share: (share * weights[at]) / sum, mean: sign * value }));
    }
    if (kind === 'lethal' || kind === 'neutral') return [{ share, mean: Number(kind === 'lethal') }];
    if (kind === 'fixed') return [{ share, mean: sign * S[0] }];
    return [{ share, mean: sign * mean[0], ...(sigma ? { sigma: sigma[0] } : { shape: shape?.[0] ?? 1 }) }];
  });
  return laws.filter(({ share }) => share > 0);
}

/** The mean size of an effect, whether it harms or helps. */
export function meanSize(laws: readonly SizeLaw[]): number {
  return total(laws.map(({ share, mean }) => share * Math.abs(mean)));
}
