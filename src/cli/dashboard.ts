import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { readHistory, type BenchRun } from '../../benchmarks/history.js';
import { packagePath } from '../../golden/package-path.js';
import { report, type ReportOptions } from '../report/report.js';
import { writeText } from './files.js';
import { print, tell } from './terminal.js';

export const LOCAL_HISTORY = 'ratchet-history.jsonl';

export function loadHistory(path: string | undefined): BenchRun[] {
  return readHistory(path ?? (existsSync(LOCAL_HISTORY) ? LOCAL_HISTORY : packagePath('benchmarks/history.jsonl')));
}

/** With --json, standard output holds the JSON alone. */
export function writeDashboard(path: string, options: ReportOptions, json: boolean | undefined): void {
  writeText(path, report(options));
  (json ? tell : print)(`Dashboard: ${resolve(path)}`);
}
