// Reads the files of a trajectory, and says how.
import { InputError, quote, within } from '../../parameters/input.js';
import { looksNumeric } from '../../tables/cell-number.js';
import { filledWidth } from '../../tables/cells.js';
import type { Source } from '../../tables/source.js';
import { openTable, type Row, type TableStream } from '../../tables/table-stream.js';
import { askForColumns, describeColumns, givenColumns, headerColumns, shapeColumns, type Columns } from './columns.js';
import { precisionOf } from './frequencies.js';
import { Records } from './records.js';
import { RowReader } from './rows.js';
import { settleCounts } from './settle.js';
import type { Reading, Trajectory } from './trajectory.js';

export type { Trajectory };

export interface ReadOptions {
  readonly N: number;
  readonly columns?: readonly string[];
  readonly encoding?: string;
}

/** The columns are told from so many rows. */
const HEAD_ROWS = 400;

interface Layout {
  readonly columns: Columns;
  /** The header, if it was of use. */
  readonly names?: readonly string[];
}

/** A label, as of a replicate, has a number of its own. */
function numbersOf(table: TableStream, head: readonly Row[]): number[][] {
  const labels: string[] = [];
  const isLabelled = head.every(({ cells }) => !looksNumeric(cells[0]));
  return head.map((row) =>
    row.cells.slice(0, filledWidth(row.cells)).map((cell, column) => {
      if (column > 0 || !isLabelled) return table.number(row, column);
      return labels.includes(cell) ? labels.indexOf(cell) : labels.push(cell) - 1;
    }),
  );
}

function layoutOf(table: TableStream, head: readonly Row[], given: ReadOptions['columns']): Layout {
  const { cells = [], mark = '' } = table.header ?? {};
  const written = cells.slice(0, filledWidth(cells));
  // R's write.table begins each row with a name that the header lacks.
  const hasRowNames = head.every((row) => row.startsQuoted && row.cells.length === written.length + 1);
  const names = written.length > 0 && hasRowNames ? ['', ...written] : written;
  if (given) {
    const linesUp = names.length > 0 && mark === '' && head[0].cells.length === names.length;
    return { columns: givenColumns(given, names), names: linesUp ? names : undefined };
  }
  const columns = headerColumns(names, mark !== '' || names.length !== filledWidth(head[0].cells));
  return columns ? { columns, names } : { columns: shapeColumns(numbersOf(table, head)) };
}

/** Files that were joined repeat their header. */
function* withoutHeaders({ rows, header }: TableStream): Generator<Row> {
  const names = header?.cells ?? [];
  const telling = names.findIndex((name) => name !== '' && !looksNumeric(name));
  for (const row of rows)
    if (telling < 0 || row.cells[telling] !== names[telling] || row.cells.join() !== names.join()) yield row;
}

function readFile(
  source: Source,
  records: Records,
  options: ReadOptions,
): Omit<Trajectory, 'records' | 'summary' | 'hidesTail' | 'averagedOver' | 'isEndStates'> {
  const warnings: string[] = [];
  const table = openTable(source, {
    encoding: options.encoding,
    warn: (message) => warnings.push(message),
  });
  try {
    const rows = withoutHeaders(table);
    const head: Row[] = [];
    for (let next = rows.next(); !next.done; next = rows.next()) if (head.push(next.value) === HEAD_ROWS) break;
    if (head.length === 0) throw new InputError('it has no rows');
    const { columns, names } = layoutOf(table, head, options.columns);
    if (columns.count !== undefined && columns.generation === undefined)
      throw askForColumns('long form needs a generation');

    const begin = records.end;
    const reader = new RowReader(table, columns, names?.length, records);
    for (const part of [head, rows]) for (const row of part) reader.read(row);
    reader.finish();
    if (columns.count !== undefined && !reader.hasLongRecords && reader.runs > 1 && columns.replicate === undefined)
      throw new InputError('no generation has its rows together; sort the rows by generation');

    const isSummary = (columns.count ?? columns.classes) === undefined;
    const settled = isSummary ? undefined : settleCounts(records, begin, reader.lastClass, options.N);
    const size = `${reader.count} records of ${reader.runs} run${reader.runs === 1 ? '' : 's'}`;
    return {
      isSummary,
      showsSize: settled?.showsSize ?? false,
      showsTime: columns.generation !== undefined,
      isCut: settled?.isCut ?? false,
      reading: [`${describeColumns(columns, names)}: ${size}${settled ? `, as ${settled.method}` : ''}.`],
      warnings: [...warnings, ...(settled?.warnings ?? [])],
    };
  } finally {
    table.close();
  }
}

function quantitiesOf(records: Records): Trajectory['summary'] {
  const summaries = Array.from(records.places(), (place) => records.summaryAt(place)).slice(0, 3000);
  const held = (['best', 'mean'] as const).filter((name) => summaries.every((each) => each[name] >= 0));
  return Object.fromEntries(
    held.map((name) => [name, { printedAs: 'itself', ...precisionOf(summaries.map((each) => each[name])) }]),
  );
}

/** Each file is one run or more. */
export function readTrajectory(sources: readonly Source[], options: ReadOptions): Trajectory {
  const repeated = sources.find((source, index) => sources.indexOf(source) < index);
  if (repeated !== undefined) throw new InputError(`${quote(repeated)} is given twice`);
  const records = new Records();
  const files = sources.map((source) => {
    const name = typeof source === 'string' && source !== '-' ? source : 'standard input';
    return { name, ...within(name, () => readFile(source, records, options)) };
  });
  const odd = files.find(({ isSummary }) => isSummary !== files[0].isSummary);
  if (odd)
    throw new InputError(
      `of ${files[0].name} and ${odd.name}, one has class counts and one a summary; check them apart`,
    );
  const full = `The first ${records.stepCount} pairs of records are judged. The rest were read, but would not fit in memory.`;
  return {
    records,
    isSummary: files[0].isSummary,
    summary: files[0].isSummary ? quantitiesOf(records) : {},
    hidesTail: false,
    averagedOver: 1,
    isEndStates: false,
    showsSize: files.every(({ showsSize }) => showsSize),
    showsTime: files.every(({ showsTime }) => showsTime),
    isCut: records.isFull || files.some(({ isCut }) => isCut),
    reading: files.map(({ name, reading }) => `Read ${name} as ${reading[0]}`),
    warnings: [
      ...files.flatMap(({ name, warnings }) => warnings.map((warning) => `${name}: ${warning}`)),
      ...(records.isFull ? [full] : []),
    ],
  };
}

/** Every ordinary reading of the files. */
export function readTrajectories(sources: readonly Source[], options: ReadOptions): Reading[] {
  return [{ trajectory: readTrajectory(sources, options), words: '', flag: '', isUnlikely: false }];
}
