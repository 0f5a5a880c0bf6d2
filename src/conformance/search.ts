// Looks for what a simulator would have passed under. A cause is named only if its rivals fail.
import type { RatchetParameters } from '../parameters/ratchet.js';
import type { Evidence } from '../statistics/evidence.js';
import { CAUSES, QUANTITIES, scaling, withMistake, type Cause, type Mistake, type Quantity } from './causes.js';
import { readingsOf, type Conventions, type Hypothesis } from './conventions.js';
import { candidateOf, describeCandidates, describeCauses, describeScaling, type Explanation } from './diagnosis.js';
import type { Diagnosis } from './result.js';
import { asScaling, bestFactor, type Scaling } from './scalings.js';

export interface Inquiry {
  readonly declared: Hypothesis;
  readonly conventions: Conventions;
  /** The parameters that the simulator was given. */
  readonly points: readonly RatchetParameters[];
  /** How many pairs of causes may enter each stage. The first stages are cheap, and rule most of them out. */
  readonly stages: readonly number[];
  /** The tests of a hypothesis. It may stop at the first that fails, and has none for what cannot be. */
  trial(hypothesis: Hypothesis, stage: number): Promise<readonly Evidence[]> | readonly Evidence[];
  /** How far the output is from a hypothesis, and to which side, by each of some measures, in standard errors. */
  gaps(hypothesis: Hypothesis, stage: number): Promise<readonly number[]> | readonly number[];
  /** The nearest factor that can be tried on top of a hypothesis. */
  nearest(wanted: Scaling, base: Hypothesis): number;
  /** The factors that a fit has given already, and the one of them that explains the output best. */
  readonly fitted?: Readonly<Partial<Record<Quantity, number>>>;
  readonly closest?: Scaling;
  /** Whether this kind of output can show a cause. */
  shows(cause: Cause): boolean;
  /** Whether to go on where no single cause fits. */
  hasTime(): boolean;
  readonly triesPairs: boolean;
}

/** How near its worst test is to failing, from 0 to 1. Infinite if one has failed. */
export function strainOf(tests: readonly Evidence[]): number {
  if (tests.length === 0 || tests.some(({ verdict }) => verdict === 'fail')) return Infinity;
  const strains = tests.map((test) => {
    if ('pValue' in test) return Math.sqrt(Math.log(test.pValue) / Math.log(test.level));
    const centre = test.reference ?? 0;
    return Math.abs((test.estimate ?? centre) - centre) / ((test.interval?.[1] ?? Infinity) - centre);
  });
  return Math.max(0, ...strains.filter(Number.isFinite));
}

/** One way in which some causes can be at work. */
interface Suspect {
  readonly causes: readonly Cause[];
  /** One for each cause. */
  readonly mistakes: readonly Mistake[];
  readonly hypothesis: Hypothesis;
}

function suspectsOf(causes: readonly Cause[], base: Hypothesis): Suspect[] {
  return causes
    .reduce<Mistake[][]>((ways, { mistakes }) => ways.flatMap((way) => mistakes.map((each) => [...way, each])), [[]])
    .flatMap((mistakes) =>
      readingsOf(mistakes.reduce<Hypothesis>(withMistake, base)).map((hypothesis) => ({
        causes,
        mistakes,
        hypothesis,
      })),
    )
    .filter(({ hypothesis: { model, size, sparesParent } }) => (model === 'moran' ? size === 'fixed' : !sparesParent));
}

/** Those that pass every stage, the best first, and one for each set of causes. None, if the time ran out. */
async function survivors(suspects: Suspect[], inquiry: Inquiry, hasTime: () => boolean): Promise<Suspect[]> {
  let left = suspects.map((suspect) => ({ ...suspect, strain: 0 }));
  for (const [stage, most] of inquiry.stages.entries()) {
    // Single causes are few, and a cheap stage ranks them too roughly to drop any.
    left = left.filter(({ causes }, rank) => causes.length === 1 || rank < most);
    for (const suspect of left) {
      if (!hasTime()) return [];
      suspect.strain = strainOf(await inquiry.trial(suspect.hypothesis, stage));
    }
    left = left.filter(({ strain }) => strain < Infinity).sort((a, b) => a.strain - b.strain);
  }
  return left;
}

function scaled(base: Hypothesis, { quantity, factor }: Scaling): Hypothesis {
  return withMistake(base, scaling(quantity, factor));
}

async function passesAt(hypothesis: Hypothesis, stage: number, inquiry: Inquiry): Promise<boolean> {
  return strainOf(await inquiry.trial(hypothesis, stage)) < Infinity;
}

async function passes(hypothesis: Hypothesis, inquiry: Inquiry): Promise<boolean> {
  for (const stage of inquiry.stages.keys()) if (!(await passesAt(hypothesis, stage, inquiry))) return false;
  return true;
}

/** Errors so gross that output which passes with both of them has hardly been tested. */
const GROSS: readonly Scaling[] = [
  { quantity: 'U', factor: 3 },
  { quantity: 'N', factor: 1 / 3 },
];

/** Under a hypothesis that is too costly to simulate, as with times far longer than they are, anything passes. */
async function isUntested(hypothesis: Hypothesis, inquiry: Inquiry): Promise<boolean> {
  for (const error of GROSS) if (!(await passes(scaled(hypothesis, error), inquiry))) return false;
  return true;
}

/** Of a mistake that is a scaling, those factors must fail that are this share of its own size away, or this ratio. */
const NEIGHBOURS = { share: 1 / 3, widest: 1.5 };

/** Whether the factor itself is borne out: S/2 is not named for output that 0.63 S fits too. */
async function isSharp(hypothesis: Hypothesis, { quantity, factor }: Scaling, inquiry: Inquiry): Promise<boolean> {
  const size = factor > 0 ? Math.max(factor, 1 / factor) : Infinity;
  const ratio = Math.min(NEIGHBOURS.widest, size ** NEIGHBOURS.share);
  for (const neighbour of [ratio, 1 / ratio])
    if (await passes(scaled(hypothesis, { quantity, factor: neighbour }), inquiry)) return false;
  return true;
}

interface FreeScaling extends Scaling {
  /** How many stages it passed. */
  readonly passed: number;
  readonly misfit: number;
}

/** In the logarithm of a factor: the first step of a search, and the least one of a later stage. */
const STEPS = { first: 0.35, least: 0.01 };

/** The best factor of one quantity, found anew at each stage until one fails. */
async function freeScaling(quantity: Quantity, base: Hypothesis, inquiry: Inquiry): Promise<FreeScaling> {
  const nearest = (factor: number): number => inquiry.nearest({ quantity, factor }, base);
  const fitted = base === inquiry.declared ? inquiry.fitted?.[quantity] : undefined;
  let best = { factor: nearest(fitted ?? 1), misfit: Infinity, error: Infinity };
  for (const stage of inquiry.stages.keys()) {
    const holds = (): Promise<boolean> => passesAt(scaled(base, { quantity, factor: best.factor }), stage, inquiry);
    // A fit has used all the output, so a stage that uses a part cannot better it.
    if (fitted !== undefined && best.misfit === Infinity && (await holds())) continue;
    const gapsAt = async (factor: number): Promise<readonly number[]> =>
      inquiry.gaps(scaled(base, { quantity, factor }), stage);
    const step = Math.max(STEPS.least, Math.min(STEPS.first, 2 * best.error));
    best = await bestFactor({ gapsAt, nearest, isSigned: quantity === 'S' }, best.factor, step);
    if (!(await holds())) return { quantity, ...best, passed: stage };
  }
  return { quantity, ...best, passed: inquiry.stages.length };
}

/** The scaling that one of a suspect's mistakes amounts to in this output, if it does. */
function scalingIn(
  { mistakes, hypothesis }: Suspect,
  index: number,
  { declared, points }: Inquiry,
): Scaling | undefined {
  const alone = withMistake(declared, mistakes[index]);
  const mutatesParents = alone.order === 'mutation-first' && hypothesis.mutatesParents;
  return asScaling({ ...alone, mutatesParents }, declared, points);
}

interface Weighed {
  /** All that the output passes under. */
  readonly fitting: readonly Explanation[];
  /** The suspect that is left alone, if one is. */
  readonly culprit?: Suspect;
  readonly scalings: readonly FreeScaling[];
}

/** Sets the last cause of each suspect against the free scalings of `base`, which has its other causes. */
async function weigh(suspects: readonly Suspect[], base: Hypothesis, inquiry: Inquiry): Promise<Weighed> {
  const [kept, vague, pinned] = [new Map<Cause, Suspect>(), [] as Scaling[], new Set<Quantity>()];
  for (const suspect of suspects) {
    const last = suspect.causes.length - 1;
    const same = scalingIn(suspect, last, inquiry);
    if (!same || (await isSharp(suspect.hypothesis, same, inquiry))) {
      if (same || !kept.has(suspect.causes[last])) kept.set(suspect.causes[last], suspect);
      if (same) pinned.add(same.quantity);
    } else if (!(await isUntested(suspect.hypothesis, inquiry))) vague.push(same);
  }
  const scalings: FreeScaling[] = [];
  const fitting: Explanation[] = [...kept.values()].map(({ causes }) => ({ causes }));
  for (const quantity of QUANTITIES.filter((name) => !pinned.has(name))) {
    if (suspects.length === 0 && !inquiry.hasTime()) return { fitting: [], scalings: [] };
    const free = await freeScaling(quantity, base, inquiry);
    scalings.push(free);
    const holds = free.passed === inquiry.stages.length && !(await isUntested(scaled(base, free), inquiry));
    const found = holds ? free : vague.find((each) => each.quantity === quantity);
    if (found)
      fitting.push({ causes: suspects[0]?.causes.slice(0, -1) ?? [], scaling: { quantity, factor: found.factor } });
  }
  const [only] = fitting.length === 1 ? kept.values() : [];
  const isBorneOut = only && (pinned.size > 0 || !(await isUntested(only.hypothesis, inquiry)));
  return { fitting, culprit: isBorneOut ? only : undefined, scalings };
}

/** Each of a pair must stand, given the other, as a single cause does. */
async function weighPairs(suspects: readonly Suspect[], inquiry: Inquiry): Promise<Omit<Weighed, 'scalings'>> {
  const pairs = [...new Set(suspects.map(({ causes }) => causes))];
  if (pairs.length !== 1) return { fitting: pairs.map((causes) => ({ causes })) };
  const turned = suspects.map((each) => ({
    ...each,
    causes: each.causes.toReversed(),
    mistakes: each.mistakes.toReversed(),
  }));
  let weighed: Omit<Weighed, 'scalings'> = { fitting: [] };
  for (const ordered of [turned, suspects]) {
    const [{ mistakes, hypothesis }] = ordered;
    const base = withMistake(inquiry.declared, mistakes[0]);
    const mutatesParents = base.order === 'mutation-first' && hypothesis.mutatesParents;
    weighed = await weigh(ordered, { ...base, capsPoisson: hypothesis.capsPoisson, mutatesParents }, inquiry);
    if (!weighed.culprit) break;
  }
  return weighed;
}

function isDeclared({ declares, mistakes }: Cause, declared: Hypothesis): boolean {
  const holds = ([name, value]: [string, unknown]): boolean => declared[name as keyof Hypothesis] === value;
  return declares !== undefined && Object.entries(mistakes[0]).every(holds);
}

function closestOf(scalings: readonly FreeScaling[]): Scaling | undefined {
  return scalings
    .filter(({ misfit, factor }) => misfit < Infinity && factor !== 1)
    .sort((a, b) => b.passed - a.passed || a.misfit - b.misfit)
    .at(0);
}

/**
 * Single known mistakes and free scalings are rivals. Only where none of them fits are pairs of mistakes tried.
 * One that is left alone is named, several are listed, and where none is left the closest scaling is given.
 */
export async function searchCauses(inquiry: Inquiry): Promise<Diagnosis[]> {
  const { declared, conventions } = inquiry;
  const causes = CAUSES.filter(
    (cause) => cause.models.includes(declared.model) && inquiry.shows(cause) && !isDeclared(cause, declared),
  );
  const singles = causes.flatMap((cause) => suspectsOf([cause], declared));
  const alone = await weigh(await survivors(singles, inquiry, () => true), declared, inquiry);
  const pairs = causes.flatMap((first, index) =>
    causes
      .slice(index + 1)
      .flatMap((second) => (first.aspect === second.aspect ? [] : suspectsOf([first, second], declared))),
  );
  const { fitting, culprit } =
    alone.fitting.length > 0 || !inquiry.triesPairs
      ? alone
      : await weighPairs(await survivors(pairs, inquiry, () => inquiry.hasTime()), inquiry);
  if (culprit) {
    const sameAs = culprit.causes.map((_, index) => scalingIn(culprit, index, inquiry));
    return describeCauses(culprit.causes, sameAs, conventions);
  }
  if (fitting.length === 0) {
    const closest = inquiry.closest ?? closestOf(alone.scalings);
    return closest ? [describeScaling(closest, false)] : [];
  }
  const [first] = fitting;
  if (fitting.length === 1 && first.scaling && first.causes.length === 0) return [describeScaling(first.scaling, true)];
  return [describeCandidates(fitting.map((explanation) => candidateOf(explanation, conventions)))];
}
