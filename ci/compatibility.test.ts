// The promise that what was written against commit 1d8ecfc, or by it, keeps working. See released/README.md.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { COMMANDS } from '../src/cli/commands.js';
import * as library from '../src/index.js';
import { slurmScript } from '../src/sweep/slurm.js';
import * as theory from '../src/theory/index.js';
import { ROOT } from './support/harness.js';
import { releasedCopy, stored } from './support/released.js';

const text = (...path) => readFileSync(join(...path), 'utf8');
const [INTERFACE, SWEEPS] = ['interface.json', 'sweeps.json'].map(stored);

test.for([
  ['.', library, 'dist/src/index.d.ts'],
  ['./theory', theory, 'dist/src/theory/index.d.ts'],
])('%s has its exports and types', ([entry, module, declarations]) => {
  expect(INTERFACE.exports[entry].filter((name) => typeof module[name] !== 'function')).toEqual([]);
  expect(text(ROOT, declarations).match(/\w+(?=[, ][^;]*\})/g)).toEqual(expect.arrayContaining(INTERFACE.types[entry]));
});

test.for(Object.entries(INTERFACE.flags))('%s has its flags', ([name, flags]) => {
  const shape = (flag) => flag.replace(/<.*>/, '<>');
  const command = COMMANDS.find(({ usage }) => usage.split(' ')[0] === name);
  expect(command.flags.map((flag) => shape(flag.flags))).toEqual(expect.arrayContaining(flags.map(shape)));
});

function sweepOf(name) {
  const folder = releasedCopy();
  const at = (file) => join(folder, 'sweeps', file);
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const rowsIn = (file) => parse(text(at(file)), { columns: true });
  const options = { ...SWEEPS[name], file: join(folder, 'table.csv'), workers: 1, onWarning };
  return { at, options, warnings, onWarning, rowsIn, released: rowsIn(`${name}.csv`) };
}

test.for(Object.keys(SWEEPS))('released shards of %s merge to the released result', (name) => {
  const { at, onWarning, rowsIn, released } = sweepOf(name);
  library.merge({ files: [at(`${name}-1.shard`), at(`${name}-2.shard`)], out: at('out'), onWarning });
  expect(rowsIn('out')).toMatchObject(released);
});

test('where the method is the same, a released checkpoint and a released shard lead to the released bytes', async () => {
  const { at, options, warnings } = sweepOf('first-click');
  await library.sweep({ ...options, out: at('first-click') });
  await library.sweepShard({ ...options, out: at('new.shard') }, { index: 2, count: 2 });
  library.merge({ files: [at('first-click-1.shard'), at('new.shard')], out: at('merged') });
  expect([text(at('first-click')), text(at('merged'))]).toEqual(new Array(2).fill(text(at('first-click.csv'))));
  expect(warnings).toEqual([]);
});

test.for(['predict', 'rate'])('finished rows of %s are kept and marked, beside new ones', async (name) => {
  const { at, options, warnings, onWarning, rowsIn, released } = sweepOf(name);
  await library.sweep({ ...options, out: at('fresh') });
  const old = released.map((row) => ({ ...row, methodVersion: '1' }));
  const fresh = rowsIn('fresh').map((row) => ({ ...row, methodVersion: '2' }));

  // Stopped once more before any work, so that the migrated checkpoint is read too.
  const stop = () => JSON.parse('{');
  await expect(library.sweep({ ...options, out: at(name), onProgress: stop })).rejects.toThrow(SyntaxError);
  await library.sweep({ ...options, out: at(name) });
  expect(rowsIn(name)).toMatchObject([old[0], old[1], fresh[2]]);

  await library.sweepShard({ ...options, out: at('new.shard') }, { index: 2, count: 2 });
  library.merge({ files: [at(`${name}-1.shard`), at('new.shard')], out: at('merged'), onWarning });
  expect(rowsIn('merged')).toMatchObject([old[0], fresh[1], old[2]]);
  expect(warnings).toEqual(new Array(2).fill(expect.stringMatching(/^2 of 3 rows .*"methodVersion"/)));
});

test('a released sweep of intervals ends by its own method, and the chains of two are never added up', async () => {
  const { at, options, onWarning, rowsIn, released } = sweepOf('interval');
  const old = released.map((row) => ({ ...row, methodVersion: '1' }));
  await library.sweep({ ...options, out: at('interval') });
  expect(rowsIn('interval')).toMatchObject(old);

  const merge = () => library.merge({ files: [at('interval-1.shard'), at('new.shard')], out: at('merged'), onWarning });
  await library.sweepShard({ ...options, out: at('new.shard') }, { index: 2, count: 2 });
  expect(merge).toThrow('run the newer shards again with --method-version 1');
  await library.sweepShard({ ...options, out: at('new.shard'), force: true, methodVersion: 1 }, { index: 2, count: 2 });
  merge();
  expect(rowsIn('merged')).toMatchObject(old);

  // A job array's plan is a shard's first line.
  for (const name of ['plan', '1.shard']) cpSync(at('interval-1.shard'), at(`slurm.shards/${name}`));
  expect(slurmScript({ ...options, out: at('slurm') })).toMatch(/--array=2\n[^]*--method-version=1 /);
});
