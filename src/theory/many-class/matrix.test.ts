import { expect, test } from 'vitest';
import {
  addDiagonal,
  addOuter,
  applied,
  divided,
  product,
  scaled,
  sum,
  transposed,
  vectorOf,
  zeros,
} from './matrix.js';

const A = [2, 1, 0, 1, 3, 1, 4, 0, 5];
const B = [1, 2, 3, 0, 1, 4, 5, 6, 0];
const AB = [2, 5, 10, 6, 11, 15, 29, 38, 12];

test('worked examples', () => {
  expect([vectorOf(2, (k) => k + 1), sum([1, 2], [3, 4], [5, 6]), scaled(2, [1, 2])]).toEqual([
    [1, 2],
    [9, 12],
    [2, 4],
  ]);
  expect([product(A, B), product([1, 2, 3, 4], [0, 1, 1, 0])]).toEqual([AB, [2, 1, 4, 3]]);
  expect([transposed([1, 2, 3, 4]), applied(A, [1, 2, 3])]).toEqual([
    [1, 3, 2, 4],
    [4, 10, 19],
  ]);
  expect(addDiagonal(addOuter(zeros(4), 2, [1, 2], [3, 4]), (k) => k + 1)).toEqual([7, 8, 12, 18]);
  expect(divided(AB, A)).toEqual({
    quotient: B.map((entry) => expect.closeTo(entry, 12)),
    logDeterminant: expect.closeTo(Math.log(29), 12),
  });
});

test('zeros are new each time', () => {
  zeros(2).fill(1);
  expect(zeros(2)).toEqual([0, 0]);
});
