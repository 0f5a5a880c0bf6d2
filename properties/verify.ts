import { requireWorkers } from '../src/ensemble/pool.js';
import { documentHeader, type DocumentHeader } from '../src/formats/document.js';
import { InputError, quote, refuseMisspelt } from '../src/input/checks.js';
import { shellWord } from '../src/formats/escape.js';
import { deriveSeed, requireSeed, type Seed } from '../src/random/seed.js';
import type { Evidence } from '../src/statistics/evidence.js';
import { FALSE_ALARM_BUDGET, overallVerdict, type Verdict } from '../src/statistics/verdict.js';
import { CLAIMS } from './claims.js';
import { oneByOne, sideBySide } from './schedule.js';

export interface ClaimResult {
  readonly id: string;
  readonly topic: string;
  readonly statement: string;
  readonly equation: string;
  readonly verdict: Verdict;
  readonly seed: Seed;
  /** The command that gives this result again. */
  readonly replay: string;
  readonly evidence: readonly Evidence[];
}

export interface Verification extends DocumentHeader {
  readonly parameters: { readonly full: boolean; readonly only: readonly string[] };
  readonly seed: Seed;
  readonly verdict: Verdict;
  /** The chance, at most, that correct code does not pass all claims on a fresh seed. */
  readonly falseAlarmBudget: number;
  readonly claims: readonly ClaimResult[];
}

export interface VerifyOptions {
  readonly seed?: Seed;
  /** Slow clicks and tighter margins. */
  readonly full?: boolean;
  /** The ids of the claims to check; by default all. */
  readonly only?: string | readonly string[];
  readonly workers?: number;
  readonly onClaim?: (result: ClaimResult, done: number, total: number) => void;
}

const FULL_EFFORT = 20;

/** The budget is split over all claims, whichever are run, so that one claim alone replays exactly. */
export function levelOfEachTest(full: boolean): number {
  return (
    FALSE_ALARM_BUDGET /
    CLAIMS.flatMap((claim) => claim.checks(full)).reduce((sum, check) => sum + check.statisticalTests, 0)
  );
}

function selectClaims(ids: readonly string[]): typeof CLAIMS {
  const unknown = ids.find((id) => !CLAIMS.some((claim) => claim.id === id));
  if (unknown !== undefined)
    throw new InputError(`unknown claim ${quote(unknown)}; \`ratchet verify --list\` names them all`);
  return CLAIMS.filter(({ id }) => ids.length === 0 || ids.includes(id));
}

/**
 * Checks the claims: the statements about models and formulas that this package tests. One seed gives the same evidence
 * on any number of workers.
 * @example
 * (await verify({ only: 'mapping-definition' })).verdict; // => 'pass'
 */
export async function verify(options: VerifyOptions = {}): Promise<Verification> {
  refuseMisspelt(options, ['seed', 'full', 'only', 'workers', 'onClaim']);
  const [seed, workers, full] = [requireSeed(options.seed), requireWorkers(options.workers), options.full === true];
  const only = [options.only ?? []].flat();
  const selected = selectClaims(only);
  const level = levelOfEachTest(full);
  const effort = full ? FULL_EFFORT : 1;
  const tasks = selected.flatMap((claim) =>
    claim.checks(full).map((_, index) => ({
      id: claim.id,
      full,
      index,
      seed: deriveSeed(seed, claim.id, index),
      level,
      workers,
      effort,
    })),
  );
  const claims: ClaimResult[] = [];
  let [evidence, done]: [Evidence[], number] = [[], 0];
  for await (const found of (workers > 1 && selected.length > 1 ? sideBySide : oneByOne)(tasks)) {
    const { id, topic, statement, equation } = selected[claims.length];
    evidence.push(...found);
    if (tasks.at(++done)?.id === id) continue;
    const replay = `ratchet verify --only ${id} --seed ${shellWord(String(seed))}${full ? ' --full' : ''}`;
    claims.push({ id, topic, statement, equation, verdict: overallVerdict(evidence), seed, replay, evidence });
    options.onClaim?.(claims[claims.length - 1], claims.length, selected.length);
    evidence = [];
  }
  return {
    ...documentHeader('verify'),
    parameters: { full, only },
    seed,
    verdict: overallVerdict(claims),
    falseAlarmBudget: FALSE_ALARM_BUDGET,
    claims,
  };
}
