// What a history can say of speed. Two runs may be on machines that share only a name, so their times are never compared
// as they stand. A family is judged by the speed gate, or by how it has moved against the other families of its run.
import { median, medianAbsoluteDeviation } from 'simple-statistics';
import type { BenchRun } from './history.js';
import { kindOf } from './kinds.js';

type Timing = BenchRun['results'][number];

export interface FamilyChange {
  readonly family: string;
  /** Of the new time to the old. */
  readonly ratio: number;
  readonly against: 'the old build' | 'the other families';
  /** Absent within the noise. */
  readonly change?: 'slower' | 'faster';
}

/** A family must move by this factor against the rest. Between runs of unchanged code they move by up to half as much. */
export const LEAST_CHANGE = 1.3;
/** It must also stand this many standard deviations out of the rest, which on another machine scatter widely. */
const DEVIATIONS = 4;
/** The standard deviation of a normal law, in median absolute deviations. */
const DEVIATION_PER_MAD = 1.4826;
/** Against a single other family, nobody can say which of the two has moved. */
const LEAST_OTHERS = 2;

export const settingOf = ({ machine, node }: BenchRun): string => `${machine}, Node ${node}`;

const inYardsticks = ({ nanoseconds, yardstick }: Timing): number => nanoseconds / (yardstick?.nanoseconds ?? 1);

/** For each family of a run, the median of ln(new/old) over those of its benchmarks that the earlier run timed in the same way. */
function logRatios(earlier: BenchRun, run: BenchRun): Map<string, number> {
  const before = new Map(earlier.results.map((timing) => [timing.name, timing]));
  const ratios = new Map<string, number[]>();
  for (const timing of run.results) {
    const old = before.get(timing.name);
    if (!old || old.yardstick?.name !== timing.yardstick?.name) continue;
    const ratio = Math.log(inYardsticks(timing) / inYardsticks(old));
    ratios.set(timing.family, [...(ratios.get(timing.family) ?? []), ratio]);
  }
  return new Map([...ratios].map(([family, values]) => [family, median(values)]));
}

function againstTheRest(family: string, ratios: ReadonlyMap<string, number>): FamilyChange | undefined {
  const own = ratios.get(family);
  const others = [...ratios].filter(([name]) => name !== family);
  if (own === undefined || others.length < LEAST_OTHERS) return undefined;
  const all = others.map(([, ratio]) => ratio);
  const sameKind = others.filter(([name]) => kindOf(name) === kindOf(family)).map(([, ratio]) => ratio);
  const shifts = [all, sameKind.length < LEAST_OTHERS ? all : sameKind].map((rest) => own - median(rest));
  const noise = Math.max(Math.log(LEAST_CHANGE), DEVIATIONS * DEVIATION_PER_MAD * medianAbsoluteDeviation(all));
  // Of three families, two that agree must not be blamed for the third.
  const agreesWithHalf = all.filter((ratio) => Math.abs(own - ratio) <= noise).length >= all.length / 2;
  const change = Math.min(...shifts) > noise ? 'slower' : Math.max(...shifts) < -noise ? 'faster' : undefined;
  return {
    family,
    ratio: Math.exp(shifts[0]),
    against: 'the other families',
    change: agreesWithHalf ? undefined : change,
  };
}

function byTheGate(family: string, { gate }: BenchRun): FamilyChange | undefined {
  const { verdict, ratio } = gate?.results.find((result) => result.family === family) ?? {};
  if (!ratio || verdict === 'inconclusive') return undefined;
  return { family, ratio, against: 'the old build', change: verdict === 'fail' ? 'slower' : undefined };
}

/** For each run, its families that can be judged. Each is held against the last run in the same setting that can judge it. */
export function familyChanges(history: readonly BenchRun[]): FamilyChange[][] {
  return history.map((run, index) => {
    const found = new Map<string, FamilyChange>();
    const families = [...new Set(run.results.map(({ family }) => family))];
    for (let earlier = index - 1; earlier >= 0 && found.size < families.length; earlier--) {
      if (settingOf(history[earlier]) !== settingOf(run)) continue;
      const ratios = logRatios(history[earlier], run);
      for (const family of families) {
        const change = found.get(family) ?? againstTheRest(family, ratios);
        if (change) found.set(family, change);
      }
    }
    return families.flatMap((family) => {
      const [gated, relative] = [byTheGate(family, run), found.get(family)];
      return (gated?.change ? gated : relative?.change ? relative : (gated ?? relative)) ?? [];
    });
  });
}

/** The newest judgement of each family, unless the family has been timed since. */
export function latestChanges(history: readonly BenchRun[]): FamilyChange[] {
  const changes = familyChanges(history);
  const newest = new Map(
    history.flatMap(({ results }, index) => results.map(({ family }) => [family, index] as const)),
  );
  return [...newest].flatMap(([family, index]) => changes[index].filter((change) => change.family === family));
}
