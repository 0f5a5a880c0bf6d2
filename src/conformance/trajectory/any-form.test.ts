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
    // Nothing has happened yet in these, and a few such rows fit several forms.
    if (runs.flat().every(({ counts }) => counts.length === 1)) continue;
    // A file without names may leave open what one with names does not. It then has to say which flag settles that.
    const asks = ({ refusal }) => / --[a-z]/.test(refusal ?? '');
    // Totals of the first classes differ anyway, so whichever record a form has last is left out if it is the smallest.
    const mayBeCut = ({ warnings = [] }) =>
      drawn.saved.firstClasses && warnings.some((text) => text.includes('incomplete'));
    if (![first, second].some((result) => asks(result) || mayBeCut(result)))
      expect.soft(gist(second), story).toEqual(gist(first));
  }
});
