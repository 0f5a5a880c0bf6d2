import { longRunWarning } from '../ensemble/simulate.js';
import type { Execution } from '../ensemble/run.js';
import { documentHeader } from '../formats/document.js';
import { InputError, quote, requireChoice, requireWholeNumber } from '../parameters/input.js';
import { requireSeed, type Seed } from '../random/seed.js';
import { difference, JOURNAL_KIND, type JournalHeader, type Shard } from './journal.js';
import type { Destination } from './merge.js';
import { checkRow, flagNamedLike, jobOf, RUNS, settingsFor, type Run, type RunSettings } from './runs.js';
import { readTable } from './table.js';

export interface SweepOptions extends RunSettings, Destination, Execution {
  /** A table with the columns N, U and S. */
  readonly file: string;
  /** By default "predict". */
  readonly run?: Run;
  /** By default that of the checkpoint, or a fresh one. */
  readonly seed?: Seed;
  /** Of a file that does not mark its own, such as "windows-1251". */
  readonly encoding?: string;
  /** By default a process warning. */
  readonly onWarning?: (message: string) => void;
}

const MOST_SHARDS = 10_000;
/** Any valid row will do to check the flags by themselves. */
const SOME_ROW = { N: 1e7, U: 1e-6, S: 1e-6 };

export function warnerOf({ onWarning }: SweepOptions): (message: string) => void {
  return onWarning ?? ((message) => process.emitWarning(message));
}

/** Reads and checks everything. An earlier journal at `earlier.path` lends its seed, and must be of the same sweep. */
export function planSweep(
  options: SweepOptions,
  { index, count }: Shard,
  earlier?: { header: JournalHeader; path: string },
): JournalHeader {
  if (typeof options.file !== 'string') throw new InputError('the option "file" must be the path of a table');
  const run = requireChoice('run', options.run ?? 'predict', RUNS);
  requireWholeNumber('the shard', index, 1, requireWholeNumber('the number of shards', count, 1, MOST_SHARDS));
  const task = {
    run,
    settings: settingsFor(run, options),
    seed: run === 'predict' ? null : requireSeed(options.seed ?? earlier?.header.seed ?? undefined),
  };
  checkRow(task, SOME_ROW);
  const table = readTable(options.file, {
    encoding: options.encoding,
    warn: warnerOf(options),
    checkRow: (row) => checkRow(task, row),
  });
  for (const column of table.otherColumns) {
    const flag = flagNamedLike(run, column);
    if (flag)
      warnerOf(options)(`The column ${quote(column)} is only carried through. ${flag} sets it, for all rows alike.`);
  }
  const header = { ...documentHeader(JOURNAL_KIND), ...task, shard: { index, count }, table };
  const foreign =
    earlier &&
    (difference(header, earlier.header) ?? (earlier.header.shard.index === index ? undefined : 'another shard'));
  if (foreign)
    throw new InputError(`the checkpoint ${earlier.path} belongs to ${foreign}; delete it, or choose another --out`);
  return header;
}

export function warnOfLongRows(header: JournalHeader, workers: number, warn: (message: string) => void): void {
  if (header.run !== 'simulate') return;
  for (const [index, row] of header.table.rows.entries()) {
    const warning = longRunWarning(jobOf(header, row, index), workers * header.shard.count);
    if (warning) return warn(`Data row ${index + 1}: ${warning}`);
  }
}
