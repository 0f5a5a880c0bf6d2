// Moran and Wright-Fisher under rules that our kernels do not have.
import type { RatchetParameters } from '../parameters/ratchet.js';
import { drawIndex, drawMultinomial, type Samplers } from '../random/samplers.js';
import { Births, jumpChances, occupied, type Classes } from './births.js';
import type { Rules } from './conventions.js';

/** Runs a population of this size for so many ticks, or until its best class reaches `level` or nobody is left. */
export type Evolve = (
  from: Classes,
  limit: number,
  level: number,
  size: number,
) => Classes & { readonly ticks: number };

/** A Moran step, or a Wright-Fisher generation of this many. It may reuse the array that it is given. */
type Tick = (best: number, counts: number[], size: number) => number[];

function moranTick(rules: Rules, parameters: RatchetParameters, random: Samplers): Tick {
  const births = new Births(rules, parameters);
  // Looked up only when the best class moves or the window grows: every step reads all of them.
  let [totals, totalsFrom]: [number[], number] = [[], 0];
  return (best, counts, size) => {
    if (best !== totalsFrom) [totals, totalsFrom] = [[], best];
    while (totals.length < counts.length) totals.push(births.brood(best, totals.length).total);
    let level = 0;
    for (let k = 0; k < counts.length; k++) level += counts[k] * totals[k];
    level *= random.uniform();
    let parent = 0;
    while (parent < counts.length - 1 && (level -= counts[parent] * totals[parent]) >= 0) parent++;
    const child = parent + drawIndex(random, births.brood(best, parent).weights);
    const spared = Number(rules.sparesParent === true && size > 1);
    counts[parent] -= spared;
    let victim = 0;
    for (let rank = random.uniform() * (size - spared); (rank -= counts[victim]) >= 0;) victim++;
    counts[parent] += spared;
    counts[victim]--;
    while (counts.length <= child) counts.push(0);
    counts[child]++;
    return counts;
  };
}

function wrightFisherTick(rules: Rules, parameters: RatchetParameters, random: Samplers): Tick {
  const jumps = jumpChances(rules, parameters);
  const births = new Births(rules, rules.mutatesParents ? { ...parameters, U: 0 } : parameters);
  function mutated(best: number, counts: readonly number[]): Classes {
    const after = new Array<number>(counts.length + jumps.length).fill(0);
    counts.forEach((count, k) => drawMultinomial(random, count, jumps).forEach((n, jump) => (after[k + jump] += n)));
    return occupied(best, after);
  }
  return (best, counts, size) => {
    const parents = rules.mutatesParents ? mutated(best, counts) : { best, counts };
    const born = rules.size === 'poisson' ? random.poisson(parameters.N) : size;
    const children = drawMultinomial(random, born, births.newborns(parents));
    return parents.best === best ? children : new Array<number>(parents.best - best).fill(0).concat(children);
  };
}

export function variant(rules: Rules, parameters: RatchetParameters, random: Samplers): Evolve {
  const tick = (rules.model === 'moran' ? moranTick : wrightFisherTick)(rules, parameters, random);
  return (from, limit, level, size) => {
    let [best, counts, ticks] = [from.best, [...from.counts], 0];
    for (; ticks < limit && best < level && counts.length > 0; ticks++) {
      counts = tick(best, counts, size);
      while (counts.length > 0 && counts[counts.length - 1] === 0) counts.pop();
      for (; counts[0] === 0; best++) counts.shift();
    }
    return { best, counts, ticks };
  };
}
