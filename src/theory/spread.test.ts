// Limits that are known in closed form, and the manual's five steps written out plainly, without logarithms or series.
import { expect, test } from 'vitest';
import { coalescenceTime, fixation, lossOf, usualStep } from './spread.js';

const costs = (...pairs) => pairs.map(([share, S]) => ({ share, S, s: -Math.log(1 - S), reach: 0 }));
const sum = (items, term) => items.reduce((total, item) => total + term(item), 0);
const g = (y) => 1 - Math.exp(-y) * (1 + y + (y * y) / 2);
/** T is bisected 36 times, which leaves 2e-10, and is raised to powers of some tens. */
const expectRatio = (found, expected) => expect(found / expected).toBeCloseTo(1, 7);

const POPULATIONS = [
  ['two costs', { N: 500, U: 0.3, costs: costs([0.6, 0.004], [0.4, 0.03]) }],
  ['weak costs', { N: 100, U: 0.1, costs: costs([0.5, 0.001], [0.5, 0.004]) }],
  ['every kind', { N: 300, U: 0.5, costs: costs([0.05, -0.003], [0.15, 0], [0.4, 0.01], [0.3, 0.05], [0.1, 1]) }],
  ['a twin under 10', { N: 6, U: 0.3, costs: costs([0.5, 0.02], [0.5, 0.3]) }],
  ['one cost, under 10', { N: 8, U: 1, costs: costs([0.3, 0], [0.7, 0.05]) }],
  ['one gain', { N: 100, U: 0.01, costs: costs([1, -0.004]) }],
];

function plainTwin({ U, costs: all }, T) {
  const segregating = all.filter(({ S }) => S !== 0 && S !== 1);
  const moment = (k) => U * sum(segregating, ({ share, s }) => share * Math.abs(s) ** k * Math.exp(-T * s));
  const s = moment(3) / moment(2);
  const rate = (moment(2) * Math.exp(T * s)) / s ** 2;
  const N = T * Math.exp((rate * g(T * s)) / (1 - Math.exp(-s)));
  const factor = segregating.length > 1 ? Math.max(1, 10 / N) : 1;
  return { N: N * factor, U: rate / factor, S: 1 - Math.exp(-s / factor), y: T * s };
}

function evenOf({ U, S }) {
  return (y) => (y === 0 ? 0 : Math.log(Math.sinh(y / Math.sqrt(1 + (5 * U) / S)) / (y / Math.sqrt(1 + (5 * U) / S))));
}

test.for(POPULATIONS)('%s: T, the twin, the chances to fix and the loss follow the five steps', ([, population]) => {
  const { N, U } = population;
  const found = fixation(population);
  const { T } = found;
  const purged = ({ share, S, s }) => share * (S === 0 ? 0 : S === 1 ? 1 : g(T * s) / S);
  expectRatio(T * Math.exp(U * sum(population.costs, purged)), N);
  const twin = plainTwin(population, T);
  for (const name of ['N', 'U', 'S']) expectRatio(found.twin[name], twin[name]);
  const chance = (s) => Math.exp(-0.815 * T * s - evenOf(twin)(T * s));
  for (const { S, s, logFixation } of found.costs) expect(Math.exp(logFixation)).toBeCloseTo(S < 1 ? chance(s) : 0, 7);
  const viable = population.costs.filter(({ S }) => S < 1);
  const fixed = (value) => sum(viable, ({ share, s }) => share * value(s) * chance(s));
  expectRatio(lossOf(U, found), U * fixed((s) => s));
  expectRatio(usualStep(found), fixed((s) => s * s) / fixed(Math.abs));
});

test.for([0.002, 0.05])('with the one cost %s, the loss is s over the interval between clicks', (S) => {
  const found = fixation({ N: 200, U: 0.2, costs: costs([1, S]) }, () => Math.log(40));
  expectRatio(lossOf(0.2, found), -Math.log(1 - S) / 40);
});

test.for([
  ['two costs', 0.3, 0.3],
  ['two costs', 1.9, 1.9],
  ['weak costs', 0.3, 0.5],
  ['weak costs', 0.9, 0.9],
  ['weak costs', 1.9, 1.5],
])("%s: the twin's interval sets the slope, which only near neutrality is kept in bounds", ([name, given, used]) => {
  const [, population] = POPULATIONS.find(([each]) => each === name);
  const { T, twin, logFixationOf } = fixation(population, (one, y) => given * y + evenOf(one)(y) - Math.log(one.U));
  expectRatio(logFixationOf(0.01), -used * T * 0.01 - evenOf(twin)(T * 0.01));
});

test("where nothing segregates, a new mutation has Kimura's chance to fix", () => {
  const kimura = (s) => (2 * 1000 * s) / Math.expm1(2 * 1000 * s);
  for (const population of [
    { N: 1000, U: 0, costs: costs([1, 0.01]) },
    { N: 1000, U: 0.5, costs: costs([1, 0]) },
  ]) {
    const { logFixationOf, twin } = fixation(population);
    for (const s of [-0.003, 1e-4, 0.02]) expectRatio(logFixationOf(s), Math.log(kimura(s)));
    // ln(2z/(e^(2z) − 1)) = −z − z²/6 + …
    expectRatio(logFixationOf(9e-8), -9e-5 - 9e-5 ** 2 / 6);
    expect(twin).toBeUndefined();
  }
});

test('lethal mutations leave the fraction e^(−U) as ancestors, and nothing to lose', () => {
  const lethal = { N: 1000, U: 0.5, costs: costs([1, 1]) };
  expectRatio(coalescenceTime(lethal), 1000 * Math.exp(-0.5));
  expect([lossOf(0.5, fixation(lethal)), usualStep(fixation(lethal))]).toEqual([0, 0]);
});

test('a gain sweeps once T·|s| is past 2, and is then set apart', () => {
  const [strong, weak, harmful] = costs([1e-9, -0.0021], [1e-9, -0.0019], [1, 1e-9]);
  const found = fixation({ N: 1000, U: 0.1, costs: [strong, weak, harmful] });
  expect([found.sweeping, found.costs.map(({ S }) => S)]).toEqual([[strong], [weak.S, harmful.S]]);
});
