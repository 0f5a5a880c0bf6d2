// Times two builds against each other in one process, and prints ln(head/base) for each benchmark as JSON.
//   node speed-probe.js HEAD_FOLDER BASE_FOLDER ORDER NAME…
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { median } from 'simple-statistics';
import type { Batch, Case } from '../benchmarks/cases.js';

const WARM_UP_MILLISECONDS = 30;
const TURN_MILLISECONDS = 2;
const TURNS = 15;

async function casesIn(folder: string): Promise<readonly Case[]> {
  return ((await import(pathToFileURL(join(folder, 'dist/benchmarks/cases.js')).href)) as { CASES: Case[] }).CASES;
}

function millisecondsPerBatch(batch: Batch, least: number): number {
  const began = performance.now();
  let [batches, checksum] = [0, 0];
  for (; performance.now() - began < least; batches++) checksum += batch();
  return Number.isNaN(checksum) ? NaN : (performance.now() - began) / batches;
}

/** Short turns put both builds under the same noise, and the median drops the turns that a neighbour interrupted. */
function logRatio(sides: readonly Case[]): number {
  const batches = sides.map((side) => side.prepare());
  for (const batch of [...batches, ...batches]) millisecondsPerBatch(batch, WARM_UP_MILLISECONDS / 2);
  const time = (side: number): number =>
    Math.log(millisecondsPerBatch(batches[side], TURN_MILLISECONDS) / sides[side].operations);
  return median(Array.from({ length: TURNS }, (_, turn) => (turn % 2 ? -time(1) + time(0) : time(0) - time(1))));
}

const [head, base, order, ...names] = process.argv.slice(2);
// Whichever build is loaded first may be placed better, so the caller alternates.
const sign = Number(order) % 2 ? -1 : 1;
const builds = sign > 0 ? [await casesIn(head), await casesIn(base)] : [await casesIn(base), await casesIn(head)];
const ratios = names.flatMap((name) => {
  const sides = builds.flatMap((cases) => cases.filter((candidate) => candidate.name === name));
  return sides.length === 2 ? [[name, sign * logRatio(sides)]] : [];
});
console.log(JSON.stringify(Object.fromEntries(ratios)));
