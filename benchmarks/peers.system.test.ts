import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, test } from 'vitest';
import { ROOT, scratch, testSeed } from '../ci/support/harness.js';
import { check } from '../src/conformance/check.js';
import { describeEvidence } from '../src/statistics/evidence.js';
import { findPeers } from './peers.js';

let peers;
beforeAll(async () => {
  peers = await findPeers();
});

async function expectPass(model, command, options = {}) {
  const { verdict, tests } = await check({
    model,
    command: [...command, '{N}', '{U}', '{S}', '{replicates}', '{seed}'],
    seed: testSeed(),
    ...options,
  });
  expect(verdict, tests.map(describeEvidence).join('\n')).toBe('pass');
}

test.for([
  ['cpp', 'moran'],
  ['cpp', 'wright-fisher'],
  ['gsl', 'wright-fisher'],
  ['numpy', 'wright-fisher'],
  ['numpy', 'diffusion'],
])('the %s peer passes as %s', async ([peer, model]) => {
  expect(peers[peer], `the tools for the ${peer} peer are not installed`).toBeDefined();
  await expectPass(model, [...peers[peer], model]);
});

test("the C++ peer's interval is 1/U without selection", async () => {
  const args = ['interval', 20, 0.5, 0, 0.005, testSeed(), 160, 40];
  const [mean, error] = (await execa(peers.cpp[0], args.map(String))).stdout.split(' ').map(Number);
  expect(error / mean).toBeLessThanOrEqual(0.005);
  // Five standard errors of some thousand batches: a chance of 6e-7.
  expect(Math.abs(mean - 2)).toBeLessThan(5 * error);
});

test("the manual's C++ example passes", async () => {
  const binary = join(scratch(), 'sim');
  await execa('g++', ['-O2', '-o', binary, join(ROOT, 'docs/examples/sim.cpp')]);
  await expectPass('moran', [binary]);
});

test("the manual's Python example passes within a budget", async () => {
  await expectPass('wright-fisher', [peers.numpy[0], join(ROOT, 'docs/examples/sim.py')], { budget: 20 });
});
