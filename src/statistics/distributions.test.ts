// What we assume of jstat, far out in the tails. Every expected value is a closed form or from a printed table.
import { expect, test } from 'vitest';
import {
  binomialTail,
  chiSquareCritical,
  chiSquareTail,
  normalCritical,
  studentCritical,
  twoSidedP,
} from './distributions.js';

const near = (value, expected, digits = 5) => expect(value / expected).toBeCloseTo(1, digits);

test('the normal distribution', () => {
  near(normalCritical(0.025), 1.959964);
  near(normalCritical(1e-7), 5.199338);
  near(twoSidedP(-5), 5.733031e-7);
});

test('chi-square, which with 2 degrees of freedom is exponential', () => {
  near(chiSquareTail(30, 2), Math.exp(-15));
  near(chiSquareCritical(1e-7, 2), -2 * Math.log(1e-7));
  near(chiSquareCritical(0.001, 100), 149.449);
  expect(chiSquareTail(Infinity, 3)).toBe(0);
});

test("Student's t, which with 2 degrees of freedom has a closed form", () => {
  near(studentCritical(0.025, 15), 2.13145);
  near(studentCritical(0.025, Infinity), 1.959964);
  near(twoSidedP(30, 2), 1 - 30 / Math.sqrt(902));
  for (const freedom of [15, 59, 99, 999]) near(twoSidedP(studentCritical(1e-7, freedom), freedom), 2e-7, 3);
});

test('the binomial tail', () => {
  near(binomialTail(2, 3, 0.1), 0.028);
  near(binomialTail(20, 20, 0.5), 2 ** -20);
  expect([binomialTail(0, 3, 0.1), binomialTail(4, 3, 0.1)]).toEqual([1, 0]);
});
