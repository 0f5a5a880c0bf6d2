// What reading hands to judging: the records of some runs, and what is known of them. Nothing here knows of files.
import type { Records } from './records.js';

/** What a summary can hold. `n0` is the size of the best class that is left, and `logFitness` is ln of the mean fitness. */
export const QUANTITIES = ['best', 'mean', 'n0', 'logFitness'] as const;
export type Quantity = (typeof QUANTITIES)[number];

/** How a quantity was rounded when it was printed. */
export interface Precision {
  /** What stood in the file: the quantity itself, its share of N, the mean fitness, or 1 − the mean fitness. */
  readonly printedAs: 'itself' | 'share' | 'fitness' | 'load';
  /** The finest place of any printed value, such as 0.001. */
  readonly unit: number;
  /** The most significant digits of any printed value. */
  readonly digits: number;
}

export interface Trajectory {
  /**
   * Class counts are got with `at` and `steps`, and summaries with `summaryAt`. Times are in the file's own unit, and
   * rise within a run. Records that came twice are there once.
   */
  readonly records: Records;
  /** Whether it has no class counts, but only the quantities of `summary`. */
  readonly isSummary: boolean;
  /** The quantities that every record of a summary has. It is empty for class counts. */
  readonly summary: Readonly<Partial<Record<Quantity, Precision>>>;
  /**
   * Whether only the first classes are shown. The rest of the population is then counted in each record's class
   * `open`, though it may be anywhere from there on, so its fitness is not known. A record whose shown classes are
   * all empty has `best` = `open` and `counts` = [N], and its true best class may be any from there on.
   * The first class of all may be the only one that is shown.
   */
  readonly hidesTail: boolean;
  /**
   * How many replicates each record is the mean of; 1 for a single population. Above 1, the trajectory is a summary,
   * and none of its quantities need be whole. `logFitness` is then ln of the mean over the replicates of the mean
   * fitness, unless it was printed as 'itself': then it is the mean of the logarithms.
   */
  readonly averagedOver: number;
  /** Whether every run has a single record, at a time after 0: the end state of a run from a clean start at time 0. */
  readonly isEndStates: boolean;
  /** Whether its totals are the population's own. */
  readonly showsSize: boolean;
  /** Whether its times are the file's own. If not, its rows are numbered from 0, and may begin at any time. */
  readonly showsTime: boolean;
  /** Whether some records are not judged. */
  readonly isCut: boolean;
  /** How each file was read, in a sentence. */
  readonly reading: readonly string[];
  readonly warnings: readonly string[];
}

/** One ordinary way to read the files. Most have one alone. Where they have more, the likeliest comes first. */
export interface Reading {
  readonly trajectory: Trajectory;
  /** What sets it apart, to follow "if": '"mean_load" is 1 − the mean fitness'. Empty where there is no other. */
  readonly words: string;
  /** What selects it, as it is typed: '--columns generation,fitness-load'. Empty where there is no other. */
  readonly flag: string;
  /** Whether the file speaks against it. It then matters only where the others fail and it does not. */
  readonly isUnlikely: boolean;
}

const same = (value: number): number => value;
type Conversion = (value: number, N: number) => number;

/** From a quantity to what is printed of it, and back. */
export const PRINTED: Readonly<Record<Precision['printedAs'], { of: Conversion; back: Conversion }>> = {
  itself: { of: same, back: same },
  share: { of: (n0, N) => n0 / N, back: (share, N) => share * N },
  fitness: { of: Math.exp, back: Math.log },
  load: { of: (logFitness) => -Math.expm1(logFitness), back: (load) => Math.log1p(-load) },
};

/** The last place of a value as it was printed, be that with fixed decimals or with significant digits. */
export function lastPlace(printed: number, { unit, digits }: Pick<Precision, 'unit' | 'digits'>): number {
  return Math.max(unit, 10 ** (Math.floor(Math.log10(Math.abs(printed))) + 1 - digits));
}

/** What a quantity would be read as, had it been printed as the file's were. A fitness that rounds to 0 gives −∞. */
export function asPrinted(value: number, precision: Precision, N: number): number {
  const { of, back } = PRINTED[precision.printedAs];
  const unit = lastPlace(of(value, N), precision);
  return back(unit * Math.round(of(value, N) / unit), N);
}
