// Turns the values of one file, as they were printed, into whole counts with a known last class.
import { total } from '../../theory/distributions.js';
import { recoverCounts, type Recovery } from './frequencies.js';
import { MOST_CLASSES, type Place, type Records } from './records.js';

const SAMPLED_RECORDS = 2000;
/** Rounding may move a test by this many standard errors, which the slack of its bound takes up. */
const MOST_BIAS = 0.4;
/** A file that never gets beyond one mutation has no tail to lump. */
const LEAST_OPEN_CLASS = 2;

interface Settled extends Pick<Recovery, 'method' | 'showsSize'> {
  readonly isCut: boolean;
  readonly warnings: string[];
}

function recoveryOf(records: Records, begin: Place, N: number): Recovery {
  const sample: (readonly number[])[] = [];
  for (const place of records.places(begin)) if (sample.push(records.at(place).counts) === SAMPLED_RECORDS) break;
  if (sample.length > 0 && sample.every((values) => total(values) < 1.5)) return recoverCounts(sample, N);
  const method = sample.flat().every(Number.isInteger) ? 'counts' : 'counts, rounded to whole numbers';
  return { countsOf: (values) => values.map(Math.round), method, showsSize: true, blur: 0 };
}

/** Until now, a record's `open` is the number of mutations from which its classes were counted. */
export function settleCounts(records: Records, begin: Place, lastClass: number, N: number): Settled {
  const { countsOf, method, showsSize, blur } = recoveryOf(records, begin, N);
  const warnings: string[] = [];
  const tally = { records: 0, cells: 0, largest: 0, reachLast: 0 };
  let last = begin;
  for (const place of records.places(begin)) {
    if (blur * Math.sqrt(tally.cells) > MOST_BIAS) {
      records.cut(place);
      warnings.push(
        `Its frequencies have too few digits to give the counts back, so only ${tally.records} records are judged. Print counts, or ${String(N).length + 1} decimals.`,
      );
      break;
    }
    const { best, counts, open } = records.at(place);
    const whole = countsOf(counts);
    records.rewrite(place, whole, lastClass < LEAST_OPEN_CLASS ? Infinity : open + lastClass);
    tally.records++;
    tally.cells += counts.length;
    tally.largest = Math.max(tally.largest, total(whole));
    tally.reachLast += Number(best + counts.length > open + lastClass);
    last = place;
  }
  const isCut = warnings.length > 0;

  const short: Place[] = [];
  let shortNearLast = 0;
  for (const place of records.places(begin)) {
    const { best, counts, open } = records.at(place);
    if (total(counts) === tally.largest) continue;
    short.push(place);
    shortNearLast += Number(best + counts.length >= open);
  }
  if (short.length === 1 && short[0] === last && tally.records > 2) {
    records.cut(last);
    warnings.push('Its last record is incomplete, and is left out.');
  } else if (tally.largest === N && short.length > 0 && 2 * shortNearLast >= short.length && lastClass < MOST_CLASSES) {
    for (const place of short) records.addBeyond(place, N - total(records.at(place).counts));
    warnings.push(
      `It seems to leave out the classes beyond ${lastClass}. Those who are missing from N are taken to be there.`,
    );
  } else if (lastClass >= LEAST_OPEN_CLASS && tally.reachLast > Math.max(20, tally.records / 10)) {
    warnings.push(
      `Its last class, ${lastClass}, is often occupied. It is taken to hold all beyond it, and is not judged.`,
    );
  }
  return { method, showsSize, isCut, warnings };
}
