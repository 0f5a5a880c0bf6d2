import { expect, test } from 'vitest';
import { parseEffects } from './parse.js';
import { spell } from './spread.js';

test.for([
  ['Gamma  shape = 0.186 mean=1.3e-2', 'gamma mean=0.013 shape=0.186'],
  ['70% fixed s=0.01+30% neutral', '0.7 fixed S=0.01 + 0.3 neutral'],
  ['0.999 lethal + 1e-3 beneficial exponential mean=0.01', '0.999 lethal + 0.001 beneficial exponential mean=0.01'],
  ['exponential mean=7%', 'exponential mean=0.07'],
  ['lognormal mean=0.02 sigma=1.5e+0', 'lognormal mean=0.02 sigma=1.5'],
])('%s is understood', ([given, spelt]) => {
  expect(spell(parseEffects(given))).toBe(spelt);
});

test.for([
  ['gamma mean=-0.013 shape=0.186', 7, 'SLiM', 'gamma mean=0.013 shape=0.186'],
  ['gamma scale=0.07 shape=0.2', 7, 'not by its scale', 'gamma mean=0.014 shape=0.2'],
  ['0.6 lethal + 0.2 neutral', 1, 'add up to 0.8', '0.75 lethal + 0.25 neutral'],
  ['0.7 exponential mean=0.1', 1, 'add up to 0.7', '0.7 exponential mean=0.1 + 0.3 neutral'],
  ['0.7 lethal + neutral', 14, 'its share', '0.7 lethal + 0.3 neutral'],
  ['gama mean=0.1 shape=1', 1, 'unknown kind', 'gamma mean=0.1 shape=1'],
  ['fixed S=0,1', 7, 'with a point', 'fixed S=0.1'],
  ['0.01', 1, 'no kind', 'fixed S=0.01'],
  ['gamma mean=0.1', 15, 'needs shape='],
  ['beneficial lethal', 12, 'cannot be beneficial'],
  ['', 1, 'a kind is missing'],
])('%j is refused at character %i', ([given, place, cause, meant]) => {
  const advice = meant ? `.*did you mean "${meant.replaceAll('+', '\\+')}"` : '';
  expect(() => parseEffects(given)).toThrow(new RegExp(`at character ${place}: .*${cause}${advice}`));
});
