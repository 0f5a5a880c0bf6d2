import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../ci/support/harness.js';
import * as library from './index.js';

const POINT = { N: 20, U: 0.1, S: 0.3 };

/** For each function, an option that it has, and a slip for it. */
const SLIPS = {
  bench: ['only', 'onyl'],
  check: ['timeout', 'timeOut'],
  effects: ['effects', 'efects'],
  merge: ['force', 'forse'],
  predict: ['model', 'modle'],
  qsd: ['N', 'n'],
  rate: ['relError', 'rel_error'],
  report: ['history', 'histroy'],
  scan: ['points', 'point'],
  simulate: ['replicates', 'replicate'],
  sweep: ['encoding', 'encodng'],
  sweepOnSlurm: ['shards', 'shard'],
  sweepShard: ['seed', 'sed'],
  trace: ['generations', 'generation'],
  verify: ['workers', 'worker'],
};

test.for(Object.keys(library).filter((name) => name !== 'InputError'))('%s refuses a misspelt option', async (name) => {
  const [meant, typed] = SLIPS[name];
  await expect(async () => library[name]({ [typed]: 1 })).rejects.toThrow(
    new library.InputError(`unknown option "${typed}"; did you mean "${meant}"?`),
  );
});

const QUICK = { predict: {}, qsd: {}, simulate: { replicates: 5 }, rate: { model: 'two-state', relError: 0.5 } };

test.for(Object.entries(QUICK))("%s takes a result's own parameters, and a sweep's row", async ([name, more]) => {
  const file = join(scratch({ t: 'N,U,S,strain,L,h,replicate,speed\n20,0.1,0.3,a,1,0.5,2,x\n' }), 't');
  const { parameters } = await library[name]({ ...POINT, ...more });
  const { rows, parameters: settings } = await library.sweep({ file });
  for (const given of [parameters, rows[0]])
    expect((await library[name]({ ...given, ...more })).parameters).toMatchObject(POINT);
  expect((await library.sweep({ file, ...settings })).rows).toEqual(rows);
});

test.for(['predict', 'simulate', 'rate'])('%s takes the model "WF"', async (name) => {
  const run = (model) => library[name]({ ...POINT, ...QUICK[name], model, seed: 1 });
  expect(await run('WF')).toEqual(await run('wright-fisher'));
});
