// Who is born to whom, under any conventions. S may be negative.
import type { RatchetParameters } from '../parameters/ratchet.js';
import { poissonProbabilities, total } from '../theory/distributions.js';
import type { Rules } from './conventions.js';

/** A population: at index k, how many carry `best` + k mutations. */
export interface Classes {
  readonly best: number;
  readonly counts: readonly number[];
}

export function meanOf({ best, counts }: Classes): number {
  return best + counts.reduce((sum, count, k) => sum + k * count, 0) / total(counts);
}

/** Drops the empty classes at both ends. */
export function occupied(best: number, counts: readonly number[]): Classes {
  let [from, to] = [0, counts.length];
  while (to > 0 && counts[to - 1] === 0) to--;
  while (from < to && counts[from] === 0) from++;
  return { best: best + from, counts: from === 0 && to === counts.length ? counts : counts.slice(from, to) };
}

/** Larger jumps are left out once fewer than this are expected in a generation. */
const RAREST_JUMP = 1e-14;

/** The chance of each number of new mutations. */
export function jumpChances({ mutation, capsPoisson }: Rules, { N, U }: RatchetParameters): number[] {
  if (mutation === 'poisson')
    return poissonProbabilities(U).filter((chance, jump) => jump <= U + 1 || N * chance > RAREST_JUMP);
  const chance = capsPoisson ? -Math.expm1(-U) : Math.min(1, U);
  return [1 - chance, chance];
}

interface Brood {
  /** Of the children with each number of new mutations. */
  readonly weights: readonly number[];
  readonly total: number;
}

/** Additive fitness can reach 0 in everybody. This much is left, so that such a population drifts on. */
const LEAST_FITNESS = 1e-200;

export class Births {
  private readonly jumps: readonly number[];
  private readonly broods: Brood[] = [];
  private readonly fitnesses: number[] = [];

  constructor(
    private readonly rules: Rules,
    private readonly parameters: RatchetParameters,
  ) {
    this.jumps = jumpChances(rules, parameters);
  }

  /** Of one parent that is k mutations worse than the best. Only additive fitness depends on where the best is. */
  brood(best: number, k: number): Brood {
    const load = this.rules.fitness === 'additive' ? best + k : k;
    return (this.broods[load] ??= this.broodAt(load));
  }

  /** The chance that a newborn is of each class, from the parents' best on. */
  newborns({ best, counts }: Classes): number[] {
    const chances = new Array<number>(counts.length + this.jumps.length - 1).fill(0);
    let sum = 0;
    for (let k = 0; k < counts.length; k++) sum += counts[k] * this.brood(best, k).total;
    for (let k = 0; k < counts.length; k++) {
      const { weights } = this.brood(best, k);
      const share = counts[k] / sum;
      for (let jump = 0; jump < weights.length; jump++) chances[k + jump] += share * weights[jump];
    }
    return chances;
  }

  /** It holds where the fitness itself would be too small for a number. */
  logMeanFitness({ best, counts }: Classes): number {
    const from = this.rules.fitness === 'additive' ? best : 0;
    let sum = 0;
    for (let k = 0; k < counts.length; k++) sum += counts[k] * (this.fitnesses[from + k] ??= this.fitness(from + k));
    return (
      Math.log(sum / total(counts)) + (best > from ? best * Math.log(Math.max(LEAST_FITNESS, this.fitness(1))) : 0)
    );
  }

  meanLogFitness({ best, counts }: Classes): number {
    const logs = counts.map((count, k) => count * this.logMeanFitness({ best: best + k, counts: [1] }));
    return total(logs) / total(counts);
  }

  private fitness(load: number): number {
    const { S } = this.parameters;
    if (this.rules.fitness === 'additive') return Math.max(LEAST_FITNESS, 1 - S * load);
    return this.rules.fitness === 'exponential' ? Math.exp(-S * load) : (1 - S) ** load;
  }

  private broodAt(load: number): Brood {
    const childCounts = this.rules.order === 'mutation-first';
    const weights = this.jumps.map((chance, jump) => chance * this.fitness(childCounts ? load + jump : load));
    return { weights, total: total(weights) };
  }
}
