import { closeSync, openSync, readSync } from 'node:fs';
import { InputError, quote, within } from '../parameters/input.js';
import type { RatchetParameters } from '../parameters/ratchet.js';
import { hasDecimalComma, readNumber } from './cell-number.js';
import { decodeText } from './decode.js';
import { PARAMETER_NAMES, readRecords, type TextRecord } from './records.js';

const TABLE_LIMITS = { megabytes: 50, rows: 500_000 } as const;

export interface TableRow extends RatchetParameters {
  /** The user's other cells. */
  readonly others: readonly string[];
}

/** What a table says, whichever way it was saved. */
export interface Table {
  readonly otherColumns: readonly string[];
  readonly rows: readonly TableRow[];
}

export interface TableOptions {
  readonly encoding?: string;
  readonly warn: (message: string) => void;
  /** Throws an InputError for parameters that cannot be run. */
  readonly checkRow: (parameters: RatchetParameters) => void;
}

/** Reads no further than the limit, since a pipe has no size to ask for. */
function readBounded(path: string): Buffer {
  const buffer = Buffer.allocUnsafe(TABLE_LIMITS.megabytes * 1e6 + 1);
  const file = openSync(path, 'r');
  let length = 0;
  try {
    for (let got = 1; got > 0 && length < buffer.length; length += got)
      got = readSync(file, buffer, length, buffer.length - length, null);
  } finally {
    closeSync(file);
  }
  if (length === buffer.length) throw new InputError(`the file is larger than ${TABLE_LIMITS.megabytes} MB; split it`);
  return buffer.subarray(0, length);
}

const filledWidth = ({ cells }: TextRecord): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** R's write.table gives its row names no header cell. With commas they must be quoted, or "1,500,…" could be an N. */
function hasRowNames(header: TextRecord, rows: readonly TextRecord[], delimiter: string): boolean {
  const longer = rows.every(
    (row) => row.cells.length === header.cells.length + 1 && (row.startsQuoted || delimiter !== ','),
  );
  return (
    longer &&
    rows.some((row) => filledWidth(row) > header.cells.length) &&
    new Set(rows.map(({ cells }) => cells[0])).size === rows.length
  );
}

function findColumn(names: readonly string[], name: string, headerRow: number): number {
  const matches = names.flatMap((cell, column) => (cell.toUpperCase() === name ? [column] : []));
  if (matches.length === 1) return matches[0];
  if (matches.length === 0) throw new InputError(`row ${headerRow}: the header has no column ${name}`);
  const both = matches.map((column) => `column ${column + 1} (${quote(names[column])})`).join(' and ');
  throw new InputError(`row ${headerRow}: ${both} are ambiguous, as each could be ${name}; rename one`);
}

/** A spreadsheet's row of sums can look like valid parameters. */
function refuseTotal({ row, cells }: TextRecord): void {
  const column = cells.findIndex((cell) => /^((grand )?totals?|sum):?$/i.test(cell));
  if (column >= 0)
    throw new InputError(
      `row ${row}, column ${column + 1}: ${quote(cells[column])} looks like a row of sums; delete or rename it`,
    );
}

export function parseTable(bytes: Uint8Array, { encoding, warn, checkRow }: TableOptions): Table {
  const { delimiter, records } = readRecords(
    decodeText(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), encoding, warn),
    TABLE_LIMITS.rows,
  );
  const [header, ...rows] = records;
  if (rows.length === 0) throw new InputError('the table has a header, but no rows');
  refuseTotal(rows[rows.length - 1]);
  const names = hasRowNames(header, rows, delimiter) ? ['', ...header.cells] : header.cells;
  const columns = PARAMETER_NAMES.map((name) => findColumn(names, name, header.row));
  const width = names.findLastIndex((name) => name !== '') + 1;
  const cellAt = ({ cells }: TextRecord, column: number): string => cells[column] ?? '';
  const others = [...names.keys()].filter(
    (column) => !columns.includes(column) && (names[column] !== '' || rows.some((row) => cellAt(row, column) !== '')),
  );
  const usesCommas = rows.some((row) => columns.slice(1).some((column) => hasDecimalComma(cellAt(row, column))));
  // In such a file the user's own numeric columns need decimal points too, or R and pandas would read them as text.
  const numeric = others.map(
    (column) =>
      usesCommas && rows.every((row) => hasDecimalComma(cellAt(row, column)) || /^-?\d*$/.test(cellAt(row, column))),
  );
  return {
    otherColumns: others.map((column) => names[column] || (column === 0 ? 'rowName' : `column${column + 1}`)),
    rows: rows.map((row) => {
      if (filledWidth(row) > (delimiter === ',' ? width : names.length)) {
        const hint = delimiter === ',' ? '; a comma inside a number, as in 1,000 or 0,1, is ambiguous' : '';
        throw new InputError(
          `row ${row.row}, column ${filledWidth(row)}: the row has more cells than the header${hint}`,
        );
      }
      const [N, U, S] = columns.map((column, index) =>
        within(`row ${row.row}, column ${names[column]}`, () =>
          readNumber(cellAt(row, column), index === 0 || usesCommas),
        ),
      );
      within(`row ${row.row}`, () => checkRow({ N, U, S }));
      return {
        N,
        U,
        S,
        others: others.map((column, index) =>
          numeric[index] ? cellAt(row, column).replace(',', '.') : cellAt(row, column),
        ),
      };
    }),
  };
}

/** Reads and checks every row. */
export function readTable(path: string, options: TableOptions): Table {
  return within(path, () => parseTable(readBounded(path), options));
}
