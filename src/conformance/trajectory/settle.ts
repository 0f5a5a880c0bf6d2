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
  // The last may be incomplete.
  if (sample.length > 0 && sample.every((values) => total(values) < 1.5))
    return recoverCounts(sample.length > 2 ? sample.slice(0, -1) : sample, N);
  const method = sample.flat().every(Number.isInteger) ? 'counts' : 'counts, rounded to whole numbers';
  return { countsOf: (values) => values.map(Math.round), method, showsSize: true, blur: 0 };
}

/** Gives the records their counts, and returns how many there are. Where rounding has blurred them, only the first are kept. */
function recount(
  records: Records,
  begin: Place,
  lastClass: number,
  { countsOf, blur }: Recovery,
): { kept: number; isCut: boolean } {
  let [kept, cells] = [0, 0];
  for (const place of records.places(begin)) {
    if (blur * Math.sqrt(cells) > MOST_BIAS) {
      records.cut(place);
      return { kept, isCut: true };
    }
    // Until now, `open` is the number of mutations from which the record's classes were counted.
    const { counts, open } = records.at(place);
    records.rewrite(place, countsOf(counts), lastClass < LEAST_OPEN_CLASS ? Infinity : open + lastClass);
    kept++;
    cells += counts.length;
  }
  return { kept, isCut: false };
}

/** A killed job, or `head`, ends a file within a record. It then has fewer individuals than any other. */
function dropIncomplete(records: Records, begin: Place): boolean {
  let [last, size, least] = [begin, Infinity, Infinity];
  for (const place of records.places(begin))
    [last, least, size] = [place, Math.min(least, size), total(records.at(place).counts)];
  const isIncomplete = size < least && least < Infinity;
  if (isIncomplete) records.cut(last);
  return isIncomplete;
}

/** Totals that fall short of N mostly where the last classes are occupied have lost those beyond. Returns a warning, if any. */
function closeTail(records: Records, begin: Place, lastClass: number, N: number): string[] {
  const tally = { all: 0, largest: 0, inLast: 0, short: 0, shortNearLast: 0 };
  for (const place of records.places(begin)) {
    const { best, counts, open } = records.at(place);
    const [size, worst] = [total(counts), best + counts.length - 1];
    tally.all++;
    tally.largest = Math.max(tally.largest, size);
    tally.inLast += Number(worst >= open);
    tally.short += Number(size < N);
    tally.shortNearLast += Number(size < N && worst >= open - 1);
  }
  if (tally.largest === N && 2 * tally.shortNearLast > tally.short && lastClass < MOST_CLASSES) {
    for (const place of records.places(begin)) records.addBeyond(place, N - total(records.at(place).counts));
    return [
      `It seems to leave out the classes beyond ${lastClass}. Those who are missing from N are taken to be there.`,
    ];
  }
  return tally.inLast > Math.max(20, tally.all / 10)
    ? [`Its last class, ${lastClass}, is often occupied. It is taken to hold all beyond it, and is not judged.`]
    : [];
}

export function settleCounts(records: Records, begin: Place, lastClass: number, N: number): Settled {
  const recovery = recoveryOf(records, begin, N);
  const { kept, isCut } = recount(records, begin, lastClass, recovery);
  const blurred = `Its frequencies have too few digits to give the counts back, so only ${kept} records are judged. Print counts, or ${String(N).length + 1} decimals.`;
  const warnings = [
    ...(isCut ? [blurred] : []),
    ...(dropIncomplete(records, begin) ? ['Its last record may be incomplete, and is left out.'] : []),
    ...closeTail(records, begin, lastClass, N),
  ];
  return { ...recovery, isCut, warnings };
}
