// From text to rows of cells: finds the header, and with it the delimiter.
import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../parameters/input.js';

export const PARAMETER_NAMES = ['N', 'U', 'S'] as const;

const DELIMITERS = [',', '\t', ';', '|', ' '];
const MOST_TITLE_LINES = 100;
const MOST_COLUMNS = 1000;

export interface TextRecord {
  /** Counted as a spreadsheet does, from the top of the file. */
  readonly row: number;
  readonly cells: string[];
  readonly startsQuoted: boolean;
}

function parseRecords(text: string, delimiter: string, firstRow: number): TextRecord[] {
  // Runs of spaces align columns, outside of quotes.
  const input = delimiter === ' ' ? text.replace(/("[^"]*")|^ +| +$|( ) +/gm, '$1$2') : text;
  const parsed = parse(input, {
    delimiter,
    raw: true,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== ' ' && delimiter !== '\t',
    record_delimiter: '\n',
  });
  return (parsed as unknown as { record: string[]; raw: string }[]).map(({ record, raw }, index) => ({
    row: firstRow + index,
    // A space after a closing quote leaves the quotes in the cell.
    cells: record.map((cell) => (/^"[^"]*"\s+$/.test(cell) ? cell.trim().slice(1, -1) : cell).trim()),
    startsQuoted: raw.startsWith('"'),
  }));
}

function namesFound(line: string, delimiter: string): string[] {
  const cells = line.split(delimiter).map((cell) => cell.replaceAll('"', '').trim().toUpperCase());
  return PARAMETER_NAMES.filter((name) => cells.includes(name));
}

function findHeader(lines: readonly string[]): { index: number; delimiter: string } {
  const candidates = DELIMITERS.flatMap((delimiter) =>
    lines.map((line, index) => ({ index, delimiter, found: namesFound(line, delimiter) })),
  );
  // A title may list "N, U, S" too. The header is the one with numbers under it.
  const hasNumbersBelow = ({ index, delimiter }: (typeof candidates)[number]): boolean => {
    const below = lines.slice(index + 1).find((line) => /[\p{L}\d]/u.test(line)) ?? '';
    return (
      /\d/.test(below) &&
      below.includes(delimiter) &&
      DELIMITERS.every((other) => namesFound(below, other).length < PARAMETER_NAMES.length)
    );
  };
  const complete = candidates.filter(({ found }) => found.length === PARAMETER_NAMES.length);
  const header = complete.find(hasNumbersBelow) ?? complete.at(0);
  if (header) return header;
  const closest = candidates.reduce((best, next) => (next.found.length > best.found.length ? next : best));
  const missing = PARAMETER_NAMES.filter((name) => !closest.found.includes(name));
  throw new InputError(
    closest.found.length > 0
      ? `row ${closest.index + 1}: the header has no column ${missing.join(' or ')}`
      : 'no header row names the columns N, U and S',
  );
}

/** The header and the rows below it, without empty ones. */
export function readRecords(text: string, mostRows: number): { delimiter: string; records: TextRecord[] } {
  const lines = text.split('\n', MOST_TITLE_LINES);
  const { index, delimiter } = findHeader(lines);
  if (lines[index].split(delimiter).length > MOST_COLUMNS)
    throw new InputError(`the table has more than ${MOST_COLUMNS} columns`);
  const body = text.slice(lines.slice(0, index).join('\n').length + Math.min(index, 1));
  let filledLines = 0;
  for (const filled = /^[^\n\d]*\d/gm; filled.test(body);) {
    if (++filledLines > mostRows + Number(/\d/.test(lines[index])))
      throw new InputError(`the table has more than ${mostRows} rows; split it`);
  }
  try {
    return {
      delimiter,
      records: parseRecords(body, delimiter, index + 1).filter(({ cells }) => cells.some((cell) => cell !== '')),
    };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : error.message;
    throw new InputError(`row ${index + 1 + Number(error.records)}: ${cause}`);
  }
}
