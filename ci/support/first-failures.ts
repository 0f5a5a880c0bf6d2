// Run as `first-failures SEED CLAIM...`. It checks each claim as `verify` does, up to the first check that fails,
// and prints that check's failed evidence, or else all evidence that it found.
import { CLAIMS } from '../../properties/claims.js';
import { runCheck } from '../../properties/run-check.js';
import { levelOfEachTest } from '../../properties/verify.js';
import { deriveSeed } from '../../src/random/seed.js';
import { describeEvidence } from '../../src/statistics/evidence.js';

/** A crash does not show that the claim can see a fault. A property that fails within its tolerance has crashed too. */
const catches = ({ verdict, test, estimate, margin }) =>
  verdict === 'fail' && test !== 'error' && !(test === 'property' && estimate <= margin);

const [seed, ...ids] = process.argv.slice(2);
const context = { full: false, level: levelOfEachTest(false), workers: 1, effort: 1 };

async function firstFailure(id) {
  const claim = CLAIMS.find((claim) => claim.id === id);
  if (!claim) throw new Error(`there is no claim ${id}`);
  const seen = [];
  for (const index of claim.checks(false).keys()) {
    const evidence = await runCheck({ ...context, id, index, seed: deriveSeed(seed, id, index) });
    if (evidence.some(catches)) return { id, caught: true, evidence: evidence.filter(catches).map(describeEvidence) };
    seen.push(...evidence.map((item) => `${item.verdict}: ${describeEvidence(item)}`));
  }
  return { id, caught: false, evidence: seen };
}

const claims = [];
for (const id of ids) claims.push(await firstFailure(id));
const { user, system } = process.cpuUsage();
console.log(JSON.stringify({ claims, cpuSeconds: (user + system) / 1e6 }));
