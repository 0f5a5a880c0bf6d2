import { expect, test } from 'vitest';
import { testSeed } from '../ci/support/harness.js';
import { describeEvidence } from '../src/statistics/evidence.js';
import { CLAIMS } from './claims.js';
import { verify } from './verify.js';

// One worker, since the other tests keep the second core busy.
test.for(CLAIMS)('$id', async ({ id }) => {
  const [claim] = (await verify({ only: id, seed: testSeed(), workers: 1 })).claims;
  const doubts = claim.evidence.filter(({ verdict }) => verdict !== 'pass').map(describeEvidence);
  expect(claim.verdict, [claim.statement, ...doubts, claim.replay].join('\n')).toBe('pass');
});
