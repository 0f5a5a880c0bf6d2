// Looks for the known mistakes, alone or in pairs, under which a simulator would have passed.
import { formatNumber } from '../formats/format.js';
import type { Evidence } from '../statistics/evidence.js';
import { CAUSES, scaling, withMistake, type Cause, type Quantity } from './causes.js';
import { asFlags, readingsOf, type Conventions, type Hypothesis } from './conventions.js';
import type { Diagnosis } from './result.js';

export interface Scaling {
  readonly quantity: Quantity;
  readonly factor: number;
}

export interface Inquiry {
  readonly declared: Hypothesis;
  readonly conventions: Conventions;
  /** How many pairs of causes may enter each stage. The first stages are cheap, and rule most of them out. */
  readonly stages: readonly number[];
  /** The tests of a hypothesis. It may stop at the first that fails, and has none for what cannot be. */
  trial(hypothesis: Hypothesis, stage: number): Promise<readonly Evidence[]> | readonly Evidence[];
  closestScaling(): Promise<Scaling | undefined> | Scaling | undefined;
  /** Whether this kind of output can show a cause. */
  shows(cause: Cause): boolean;
  /** Whether to go on beyond single causes. */
  hasTime(): boolean;
  readonly triesPairs: boolean;
}

/** If more than this fit, the data do not tell them apart. */
const MOST_EXPLANATIONS = 2;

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

type Explanation = readonly Cause[];

function hypothesesOf(explanation: Explanation, declared: Hypothesis): Hypothesis[] {
  return explanation
    .reduce((sofar, { mistakes }) => sofar.flatMap((one) => mistakes.map((each) => withMistake(one, each))), [declared])
    .filter(({ model, size, sparesParent }) => (model === 'moran' ? size === 'fixed' : !sparesParent))
    .flatMap(readingsOf);
}

/** The explanations that fit at the last stage, the best first. None, if the time ran out. */
async function survivors(
  explanations: Explanation[],
  inquiry: Inquiry,
  hasTime: () => boolean,
): Promise<Explanation[]> {
  let left = explanations.flatMap((explanation) =>
    hypothesesOf(explanation, inquiry.declared).map((hypothesis) => ({ explanation, hypothesis, strain: 0 })),
  );
  for (const [stage, most] of inquiry.stages.entries()) {
    // Single causes are few, and a cheap stage ranks them too roughly to drop any.
    left = left.filter(({ explanation }, rank) => explanation.length === 1 || rank < most);
    for (const candidate of left) {
      if (!hasTime()) return [];
      candidate.strain = strainOf(await inquiry.trial(candidate.hypothesis, stage));
    }
    left = left.filter(({ strain }) => strain < Infinity).sort((a, b) => a.strain - b.strain);
  }
  const found = [...new Set(left.map(({ explanation }) => explanation))];
  return found.length > MOST_EXPLANATIONS ? [] : found;
}

function describe(explanation: Explanation, conventions: Conventions): Diagnosis[] {
  const { model, ...changed } = Object.assign({}, ...explanation.map(({ declares }) => declares)) as NonNullable<
    Cause['declares']
  >;
  const flags = [...(model ? [`--model ${model}`] : []), ...asFlags({ ...conventions, ...changed })];
  return explanation.map(({ id, message, declares }, index) => {
    const other = explanation[1 - index] as Cause | undefined;
    const text = other ? `${message} It does so together with ${other.id}.` : message;
    return declares
      ? { id, message: `${text} If that is meant, declare it: ${flags.join(' ')}`, flags }
      : { id, message: text };
  });
}

function describeScaling({ quantity, factor }: Scaling, fits: boolean): Diagnosis {
  const times = formatNumber(factor, 3);
  const asIf =
    quantity === 'time' ? `its times were ${times} times too long` : `${quantity} were ${times} times as large`;
  return {
    id: 'closest-scaling',
    message: fits
      ? `No known mistake is singled out. The closest single scaling fits: it behaves as if ${asIf}.`
      : `No known mistake is singled out, and no single scaling fits. The closest is as if ${asIf}.`,
    scaling: { quantity, factor, fits },
  };
}

function isDeclared({ declares, mistakes }: Cause, declared: Hypothesis): boolean {
  const holds = ([name, value]: [string, unknown]): boolean => declared[name as keyof Hypothesis] === value;
  return declares !== undefined && Object.entries(mistakes[0]).every(holds);
}

/** The simplest explanation that fits: one known mistake, one scaling, or two known mistakes. Else the closest scaling. */
export async function searchCauses(inquiry: Inquiry): Promise<Diagnosis[]> {
  const { declared, conventions } = inquiry;
  const causes = CAUSES.filter(
    (cause) => cause.models.includes(declared.model) && inquiry.shows(cause) && !isDeclared(cause, declared),
  );
  const singles = await survivors(
    causes.map((cause) => [cause]),
    inquiry,
    () => true,
  );
  if (singles.length > 0 || !inquiry.hasTime()) return singles.flatMap((single) => describe(single, conventions));

  const closest = await inquiry.closestScaling();
  const scaled = closest && withMistake(declared, scaling(closest.quantity, closest.factor));
  const fits = scaled !== undefined && strainOf(await inquiry.trial(scaled, inquiry.stages.length - 1)) < Infinity;
  const pairs = causes.flatMap((first, index) =>
    causes.slice(index + 1).flatMap((second) => (first.aspect === second.aspect ? [] : [[first, second]])),
  );
  const [pair] = fits || !inquiry.triesPairs ? [] : await survivors(pairs, inquiry, () => inquiry.hasTime());
  if (pair) return describe(pair, conventions);
  return closest ? [describeScaling(closest, fits)] : [];
}
