// From the rows of a table to the records of a trajectory.
import { InputError } from '../../parameters/input.js';
import { filledWidth } from '../../tables/cells.js';
import type { Row, TableStream } from '../../tables/table-stream.js';
import { occupied } from '../births.js';
import { askForColumns, type Columns } from './columns.js';
import { MOST_CLASSES, NOWHERE, type Place, type Records } from './records.js';

const MOST_REPLICATES = 200_000;
const LARGEST_VALUE = 1e15;
/** What R, pandas and others fill a short row with. */
const PADDING = /^(|na|nan|null|none)$/i;

/** A run, with the record that is being put together. */
interface Run {
  previous: Place;
  readonly firstTime: number;
  line: number;
  time: number;
  /** The value of the column of the best class. */
  best: number;
  /** The class at index 0 of `values`. */
  first: number;
  /** Negative for a class that has had no row. */
  values: number[];
}

export class RowReader {
  private readonly open: Map<string, Run> = new Map();
  private rows: number = 0;
  runs: number = 0;
  count: number = 0;
  /** Whether any record has more than one row. */
  hasLongRecords: boolean = false;
  /** The last class that the file has, counted from the best where its classes are. */
  lastClass: number = 0;

  /** `width` is that of a header which the rows must line up with. */
  constructor(
    private readonly table: TableStream,
    private readonly columns: Columns,
    private readonly width: number | undefined,
    private readonly records: Records,
  ) {}

  read(row: Row): void {
    const { generation, replicate, best, mutations, count, classes, mean } = this.columns;
    if (this.width !== undefined) this.requireWidth(row, this.width);
    const time = generation === undefined ? this.rows++ : this.number(row, generation, 'a time');
    const run = this.runAt(replicate === undefined ? '' : (row.cells[replicate] ?? ''), time, row);
    if (best !== undefined) run.best = this.whole(row, best);
    if (mutations !== undefined && count !== undefined) {
      this.place(run, this.whole(row, mutations), this.number(row, count, 'a count'), row);
    } else if (classes?.scattered) {
      for (const { at, load } of classes.scattered)
        if (!PADDING.test(row.cells[at])) this.place(run, load, this.number(row, at, 'a count'), row);
    } else if (classes) {
      let end = Math.min(row.cells.length, classes.end);
      while (end > classes.from && PADDING.test(row.cells[end - 1])) end--;
      if (end - classes.from > MOST_CLASSES) throw new InputError(`line ${row.line} has over ${MOST_CLASSES} classes`);
      run.first = classes.first;
      // A pivoted table has nothing in a class that nobody is in.
      for (let at = classes.from; at < end; at++)
        run.values.push(row.cells[at] === '0' || row.cells[at] === '' ? 0 : this.number(row, at, 'a count'));
    } else {
      run.values.push(mean === undefined ? NaN : this.number(row, mean, 'a mean count'));
    }
  }

  finish(): void {
    for (const run of this.open.values()) this.store(run);
  }

  private requireWidth({ cells, line }: Row, width: number): void {
    const isRagged = this.columns.classes?.end === Infinity;
    if (cells.length === width || (isRagged && (cells.length < width || this.columns.classes?.from === width - 1)))
      return;
    if (cells.length < width || filledWidth(cells) > width)
      throw new InputError(`line ${line} has ${filledWidth(cells)} cells, and the header ${width}`);
  }

  private number(row: Row, column: number, what: string): number {
    const value = this.table.number(row, column);
    if (value >= 0 && value <= LARGEST_VALUE) return value;
    throw new InputError(`line ${row.line}, column ${column + 1}: ${value} cannot be ${what}`);
  }

  private whole(row: Row, column: number): number {
    const value = this.number(row, column, 'a number of mutations');
    if (Number.isInteger(value)) return value;
    throw new InputError(`line ${row.line}, column ${column + 1}: ${value} is no whole number of mutations`);
  }

  private runAt(label: string, time: number, { line }: Row): Run {
    const run = this.open.get(label);
    if (run?.time === time && this.columns.count !== undefined) {
      this.hasLongRecords = true;
      return run;
    }
    if (run) this.store(run);
    if (run && time > run.time) {
      [run.line, run.time, run.values] = [line, time, []];
      return run;
    }
    // Runs that were written one after another each begin again.
    if (run && (time > run.firstTime || time === run.time)) {
      const problem = time === run.time ? 'comes twice' : `comes after ${run.time}`;
      const advice =
        this.columns.replicate === undefined ? 'add a replicate column, or sort the rows' : 'sort the rows';
      throw new InputError(`line ${line}: generation ${time} ${problem}; ${advice}`);
    }
    if (this.open.size === MOST_REPLICATES)
      throw new InputError(`line ${line}: it has over ${MOST_REPLICATES} replicates`);
    const fresh = { previous: NOWHERE, firstTime: time, line, time, best: NaN, first: 0, values: [] };
    this.open.set(label, fresh);
    this.runs++;
    return fresh;
  }

  private place(run: Run, load: number, value: number, { line }: Row): void {
    if (run.values.length === 0) run.first = load;
    if (Math.max(load, run.first + run.values.length) - Math.min(load, run.first) > MOST_CLASSES)
      throw new InputError(`line ${line}: generation ${run.time} spans over ${MOST_CLASSES} classes`);
    for (; load < run.first; run.first--) run.values.unshift(-1);
    while (run.values.length <= load - run.first) run.values.push(-1);
    if (run.values[load - run.first] >= 0)
      throw askForColumns(
        `line ${line}: generation ${run.time} has class ${load} twice, so a column may be the replicate`,
      );
    run.values[load - run.first] = value;
  }

  private store(run: Run): void {
    const { time, values } = run;
    this.count++;
    if (this.columns.classes === undefined && this.columns.count === undefined) {
      run.previous = this.records.addSummary(run.previous, {
        time,
        best: run.best,
        mean: values[0],
        n0: NaN,
        logFitness: NaN,
      });
      return;
    }
    for (let k = 0; k < values.length; k++) if (values[k] < 0) values[k] = 0;
    const { best, counts } = occupied(run.first, values);
    if (counts.length === 0) throw new InputError(`line ${run.line}: generation ${time} has nobody in it`);
    // Beside a column of the best class, the classes may be counted from it.
    const offset = run.best > best ? run.best - best : 0;
    this.lastClass = Math.max(this.lastClass, best + counts.length - 1);
    run.previous = this.records.add(run.previous, { time, best: best + offset, open: offset, counts });
  }
}
