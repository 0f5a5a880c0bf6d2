// The records of a trajectory, packed into one array: an object for each would take several times the memory.
import type { Classes } from '../births.js';
import type { Quantity } from './trajectory.js';

/** Of a summary, `counts` holds the mean count alone, and `summaryAt` gives the rest. */
export interface Snapshot extends Classes {
  readonly time: number;
  /** The first class that is not known for sure: it may hold all who are beyond it too. Infinite, if there is none. */
  readonly open: number;
}

/** What it lacks is NaN. */
export type Summary = Readonly<Record<Quantity | 'time', number>>;

export interface Step {
  readonly from: Snapshot;
  readonly to: Snapshot;
}

/** Where a record is in the array. */
export type Place = number;
export const NOWHERE: Place = -1;

/** In one record. */
export const MOST_CLASSES = 10_000;

const [PREVIOUS, TIME, BEST, OPEN, WIDTH, BEYOND, COUNTS] = [0, 1, 2, 3, 4, 5, 6];
/** A summary has this in place of its last class. */
const SUMMARY = -1;
/** 82 MB, of which only the part that is written takes memory. */
const MOST_CELLS = 10_240_000;

export class Records {
  private cells: Float64Array = new Float64Array(MOST_CELLS / 16 ** 2);
  private used: number = 0;
  /** The records that follow another of their run. */
  private ends: Place[] = [];
  /** Once it is, further records are dropped. */
  isFull: boolean = false;

  get end(): Place {
    return this.used;
  }

  get stepCount(): number {
    return this.ends.length;
  }

  add(previous: Place, { time, best, open, counts }: Snapshot): Place {
    const [place, end] = [this.used, this.used + COUNTS + counts.length];
    if ((this.isFull ||= end > MOST_CELLS)) return NOWHERE;
    while (end > this.cells.length) {
      const larger = new Float64Array(16 * this.cells.length);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells.set([previous, time, best, open, counts.length, 0], place);
    this.cells.set(counts, place + COUNTS);
    this.used = end;
    if (previous !== NOWHERE) this.ends.push(place);
    return place;
  }

  addSummary(previous: Place, { time, best, mean, n0, logFitness }: Summary): Place {
    return this.add(previous, { time, best, open: SUMMARY, counts: [mean, n0, logFitness] });
  }

  summaryAt(place: Place): Summary {
    const { cells } = this;
    const [mean, n0, logFitness] = cells.subarray(place + COUNTS, place + COUNTS + 3);
    return { time: cells[place + TIME], best: cells[place + BEST], mean, n0, logFitness };
  }

  /** Gives a record other counts of the same classes. */
  rewrite(place: Place, counts: readonly number[], open: number): void {
    this.cells.set(counts, place + COUNTS);
    this.cells[place + OPEN] = open;
  }

  /** Adds individuals that are beyond the file's last class. */
  addBeyond(place: Place, count: number): void {
    this.cells[place + BEYOND] = count;
  }

  /** Drops the records from here on. */
  cut(place: Place): void {
    this.used = place;
    this.ends.length = this.ends.findLastIndex((end) => end < place) + 1;
  }

  previous(place: Place): Place {
    return this.cells[place + PREVIOUS];
  }

  at(place: Place): Snapshot {
    const { cells } = this;
    if (cells[place + OPEN] === SUMMARY)
      return { time: cells[place + TIME], best: cells[place + BEST], open: Infinity, counts: [cells[place + COUNTS]] };
    let [first, end] = [place + COUNTS, place + COUNTS + cells[place + WIDTH]];
    // Rounding may have emptied a class at either end.
    while (end > first + 1 && cells[end - 1] === 0) end--;
    while (first < end - 1 && cells[first] === 0) first++;
    const counts: number[] = [];
    for (let cell = first; cell < end; cell++) counts.push(cells[cell]);
    const best = cells[place + BEST] + first - place - COUNTS;
    const [open, beyond] = [cells[place + OPEN], cells[place + BEYOND]];
    while (beyond > 0 && best + counts.length <= open + 1) counts.push(best + counts.length > open ? beyond : 0);
    return { time: cells[place + TIME], best, open, counts };
  }

  *places(from: Place = 0): Generator<Place> {
    for (let place = from; place < this.used; place += COUNTS + this.cells[place + WIDTH]) yield place;
  }

  /** Pairs of successive records, evenly spread over all runs. */
  *steps(most: number = Infinity): Generator<Step> {
    const count = Math.min(Math.floor(most), this.ends.length);
    let last = { place: NOWHERE, to: undefined as Snapshot | undefined };
    for (let index = 0; index < count; index++) {
      const place = this.ends[Math.floor((index * this.ends.length) / count)];
      const from = (this.previous(place) === last.place && last.to) || this.at(this.previous(place));
      const to = this.at(place);
      last = { place, to };
      yield { from, to };
    }
  }

  /** The places of each run's records, in order. */
  runs(): Place[][] {
    const byLast = new Map<Place, Place[]>();
    const runs: Place[][] = [];
    for (const place of this.places()) {
      const run = byLast.get(this.previous(place)) ?? [];
      byLast.delete(this.previous(place));
      if (run.push(place) === 1) runs.push(run);
      byLast.set(place, run);
    }
    return runs;
  }
}
