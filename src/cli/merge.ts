import type { Verdict } from '../statistics/verdict.js';
import type { Destination } from '../sweep/destination.js';
import { merge } from '../sweep/merge.js';
import { sweepText, type Sweep } from '../sweep/output.js';
import { printPieces, tell, warn } from './terminal.js';

/** The library has written the file, if there is one. */
export async function deliver(result: Sweep, { out, json = false, brief }: Destination): Promise<Verdict> {
  if (out === undefined) await printPieces(sweepText(result, json));
  else tell(`Wrote ${result.rows.length} rows to ${out}.`);
  if (!json && /\.(json|xlsx?|tsv)$/i.test(out ?? '')) warn(`${out} holds CSV, whatever its name. --json writes JSON.`);
  if (result.verdict !== 'pass' && !brief) warn('Some rows are inconclusive or censored: see the column "warnings".');
  return result.verdict;
}

export function run(flags: Destination, files: string[]): Promise<Verdict> {
  return deliver(merge({ ...flags, files, onWarning: warn }), flags);
}
