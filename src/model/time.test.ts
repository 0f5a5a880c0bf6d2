import { expect, test } from 'vitest';
import { withYears } from './time.js';

test('every time in a result gets its years, however deep it lies and however large it is', () => {
  const times = [{ generations: 100, log10: 2 }, null, { generations: null, log10: 310 }];
  const result = { model: 'moran', limit: { generations: null, log10: 400 }, deeper: { times } };
  expect(withYears(result, 1e-4)).toEqual({
    model: 'moran',
    generationTime: 1e-4,
    limit: { generations: null, log10: 400, years: null },
    deeper: { times: [{ ...times[0], years: 0.01 }, null, { ...times[2], years: expect.any(Number) }] },
  });
  expect(withYears(result, 1e-4).deeper.times[2].years / 1e306).toBeCloseTo(1, 10);
  expect(withYears(result, undefined)).toBe(result);
  expect(() => withYears(result, 0)).toThrow('generation-time must be at least');
});
