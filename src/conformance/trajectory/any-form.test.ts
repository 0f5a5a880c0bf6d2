import { expect, test } from 'vitest';
import { checkWritten, draw, drawnRuns, gist, RUNS, SPELLINGS } from '../../../ci/support/drawn-checks.js';

test('a right run never fails, and forms with the same information give the same result', { timeout: 0 }, async () => {
  for (const [drawn, ...spellings] of draw(12, RUNS, SPELLINGS, SPELLINGS)) {
    const runs = drawnRuns(drawn);
    if (runs.length === 0) continue;
    const [first, second] = [
      await checkWritten(runs, drawn, spellings[0]),
      await checkWritten(runs, drawn, spellings[1]),
    ];
    const story = JSON.stringify([drawn, spellings, first.refusal, second.refusal]);
    expect.soft([first.verdict, second.verdict], story).not.toContain('fail');
    // A file without names may leave open what one with names does not. It then has to say which flag settles that.
    const asks = ({ refusal }) => / --[a-z]/.test(refusal ?? '');
    if (!asks(first) && !asks(second)) expect.soft(gist(second), story).toEqual(gist(first));
  }
});
