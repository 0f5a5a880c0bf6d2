// The file format of checkpoints and shards: a header, then one line for each finished piece of work.
// Each line is JSON, a tab, and the CRC-32 of that JSON.
import { appendFileSync, existsSync, readFileSync, truncateSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { schemaName, type DocumentHeader } from '../formats/document.js';
import { InputError, quote, within } from '../parameters/input.js';
import type { Results, Task } from './runs.js';
import type { Table } from './table.js';

export const JOURNAL_KIND = 'sweep-journal';

/** Shard `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface JournalHeader extends DocumentHeader, Task {
  readonly shard: Shard;
  readonly table: Table;
}

/** A whole row, or the exact sums over some of its replicates. */
export type Entry =
  | { readonly row: number; readonly results: Results }
  | {
      readonly row: number;
      readonly from: number;
      readonly to: number;
      readonly censored: number;
      readonly sums: readonly [sum: string, squares: string, ticks: string];
    };

export interface Journal {
  readonly header: JournalHeader;
  readonly entries: Entry[];
}

export function journalLine(value: JournalHeader | Entry): string {
  const json = JSON.stringify(value);
  return `${json}\t${crc32(json).toString(16)}\n`;
}

function parseLine(line: string, number: number): unknown {
  const [json, checksum] = line.trimEnd().split('\t');
  if (checksum !== crc32(json).toString(16))
    throw new InputError(
      number === 1 ? 'it is not a shard or checkpoint, or line 1 is damaged' : `line ${number} is damaged`,
    );
  return JSON.parse(json);
}

/** The whole lines of a file. What follows the last of them was cut off while it was written. */
function wholeLines(bytes: Buffer): string[] {
  const lines: string[] = [];
  for (let start = 0, end: number; (end = bytes.indexOf('\n', start)) >= 0; start = end + 1)
    lines.push(bytes.toString('utf8', start, end));
  return lines;
}

export function readJournal(path: string): Journal {
  return within(path, () => {
    const [first = '', ...rest] = wholeLines(readFileSync(path));
    const header = parseLine(first, 1) as JournalHeader;
    if (header.schema !== schemaName(JOURNAL_KIND))
      throw new InputError(`its format is ${quote(header.schema)}, which this version cannot read`);
    return { header, entries: rest.map((line, index) => parseLine(line, index + 2) as Entry) };
  });
}

/** The journal at a path, unless there is none, or it was cut off inside its header. */
export function findJournal(path: string): Journal | undefined {
  if (!existsSync(path)) return undefined;
  const bytes = within(path, () => readFileSync(path));
  const opening = `{"schema":"${schemaName(JOURNAL_KIND)}"`;
  return !bytes.includes('\n') && opening.startsWith(bytes.toString('utf8', 0, opening.length))
    ? undefined
    : readJournal(path);
}

/** Returns a function that adds entries to the file, after dropping a last line that was cut off. */
export function openJournal(path: string, header: JournalHeader): (entry: Entry) => void {
  const append = (value: JournalHeader | Entry): void =>
    within(`cannot save to ${path}`, () => appendFileSync(path, journalLine(value)));
  const kept = existsSync(path) ? readFileSync(path).lastIndexOf('\n') + 1 : 0;
  if (existsSync(path)) within(path, () => truncateSync(path, kept));
  if (kept === 0) append(header);
  return append;
}

/** What two journals of different sweeps differ in. */
export function difference(first: JournalHeader, second: JournalHeader): string | undefined {
  const parts: Record<string, (header: JournalHeader) => unknown> = {
    'another table': ({ table }) => table,
    'another --run or other flags': ({ run, settings }) => [run, settings],
    'another seed': ({ seed }) => String(seed),
    'another number of shards': ({ shard }) => shard.count,
  };
  return Object.keys(parts).find((name) => JSON.stringify(parts[name](first)) !== JSON.stringify(parts[name](second)));
}
