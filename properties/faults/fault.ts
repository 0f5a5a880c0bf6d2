export interface Fault {
  readonly description: string;
  readonly kind: 'model' | 'kernel' | 'sampler' | 'formula' | 'estimator';
  readonly file: string;
  /** Occurs exactly once in the file. */
  readonly right: string;
  readonly wrong: string;
  /** Each of these claims fails. None of them is a pinned run. */
  readonly caughtBy: readonly string[];
}

/** The file is a module under `src/`, or a whole path from the package's root, such as `/golden/data/map.json`. */
type Entry = readonly [description: string, file: string, right: string, wrong: string, ...caughtBy: string[]];

export function faults(kind: Fault['kind'], entries: readonly Entry[]): Fault[] {
  return entries.map(([description, file, right, wrong, ...caughtBy]) => ({
    description,
    kind,
    file: file.startsWith('/') ? file.slice(1) : `src/${file}.ts`,
    right,
    wrong,
    caughtBy,
  }));
}
