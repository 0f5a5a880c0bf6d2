import { scanner, type Scan, type ScanOptions } from './scanning.js';
import { predictTables } from './tables.js';

let scanFromTables: ReturnType<typeof scanner> | undefined;

/** `predict`'s best estimate over a range of N, U or S, and for S the most harmful one. */
export function scan(options: ScanOptions): Scan {
  scanFromTables ??= scanner(predictTables());
  return scanFromTables(options);
}
