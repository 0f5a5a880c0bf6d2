import { resolve } from 'node:path';
import type { VerifyOptions } from '../../properties/verify.js';
import { documentHeader } from '../formats/document.js';
import { InputError } from '../parameters/input.js';
import { readConformance, readVerification } from '../report/saved-results.js';
import { overallVerdict, type Verdict } from '../statistics/verdict.js';
import { loadHistory, writeDashboard } from './dashboard.js';
import { requireWritable } from './files.js';
import { printJson } from './terminal.js';
import { verifyAloud } from './verify.js';

interface Flags extends VerifyOptions {
  readonly out?: string;
  readonly verify?: string;
  readonly check?: string;
  readonly history?: string;
  readonly json?: boolean;
}

export async function run(flags: Flags): Promise<Verdict> {
  const { out = 'ratchet-report.html', json } = flags;
  if (
    [flags.verify, flags.check, flags.history].some((input) => input !== undefined && resolve(input) === resolve(out))
  ) {
    throw new InputError(`${out} is an input; choose another --out`);
  }
  requireWritable(out);
  const history = loadHistory(flags.history);
  const check = flags.check === undefined ? undefined : readConformance(flags.check);
  const saved = flags.verify === undefined ? undefined : readVerification(flags.verify);
  const verification = saved ?? (check ? undefined : await verifyAloud(flags));
  writeDashboard(out, { verification, check, history }, json);
  const verdict = overallVerdict([verification, check].filter((result) => result !== undefined));
  if (json)
    printJson({
      ...documentHeader('report'),
      parameters: { out },
      seed: (verification ?? check)?.seed,
      verdict,
      path: resolve(out),
    });
  return verdict;
}
