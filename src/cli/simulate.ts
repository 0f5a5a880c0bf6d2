import { simulate, type SimulateOptions } from '../ensemble/simulate.js';
import type { Simulation } from '../ensemble/summary.js';
import { formatNumber, formatParameters } from '../formats/format.js';
import type { Verdict } from '../statistics/verdict.js';
import { withProgress } from './progress.js';
import { print, printJson, warn, warningLines } from './terminal.js';
import { runTrace, type TraceFlags } from './trace.js';

function describeMean({ measure, at, fallTo, mean, meanAtLeast, standardError, ci95 }: Simulation): string[] {
  const [name, unit] =
    measure === 'n0'
      ? [`n₀ at generation ${formatNumber(at ?? 0)}`, 'individuals']
      : [measure === 'fall' ? `time until fitness is under ${fallTo}` : measure.replace('-', ' '), 'generations'];
  if (meanAtLeast !== undefined) return [`mean ${name}: more than ${formatNumber(meanAtLeast)} ${unit}`];
  if (mean === null) return [];
  const error = standardError === null ? '' : ` ± ${formatNumber(standardError, 2)}`;
  return [
    `mean ${name}: ${formatNumber(mean, 5)}${error} ${unit}${ci95 ? ` (95%: ${ci95.map((end) => formatNumber(end, 5)).join(' to ')})` : ''}`,
  ];
}

function describe(result: Simulation): string[] {
  const {
    model,
    parameters,
    start,
    seed,
    measure,
    replicates,
    censored,
    generationsSimulated,
    distribution,
    warnings,
  } = result;
  return [
    `${model}, ${formatParameters(parameters)}, ${start} start, seed ${seed}`,
    ...describeMean(result),
    ...(result.neverClicks
      ? []
      : [
          `${replicates} ${measure === 'interval' ? 'clicks' : 'replicates'}, ${censored} censored, ${formatNumber(generationsSimulated, 3)} generations simulated`,
        ]),
    ...(distribution ? ['n₀\treplicates', ...distribution.map(({ n0, count }) => `${n0}\t${count}`)] : []),
    ...warningLines(warnings),
  ];
}

export async function run(flags: SimulateOptions & Partial<TraceFlags>): Promise<Verdict> {
  if (flags.trace !== undefined) {
    await runTrace(flags as TraceFlags);
    return 'pass';
  }
  const result = await withProgress((onProgress) => simulate({ ...flags, onProgress, onWarning: warn }));
  if (flags.json) printJson(result);
  else print(describe(result).join('\n'));
  return result.censored > 0 ? 'inconclusive' : 'pass';
}
