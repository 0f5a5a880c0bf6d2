import { execa } from 'execa';
import { CASES } from '../benchmarks/cases.js';
import { packagePath } from '../golden/package-path.js';
import { runProgram } from '../src/cli/program.js';
import { buildCommit, chooseBase } from './base-build.js';
import { deliverGate, type GateRow } from './gate-report.js';
import { confirmSpeed, judgeSpeed, type SpeedVerdict } from './speed-verdict.js';

const PROCESSES = { first: 6, rerun: 16 };

/** Benchmarks that the base does not have yet are left out. */
async function measure(base: string, names: readonly string[], processes: number): Promise<Map<string, SpeedVerdict>> {
  const runs: Record<string, number | null>[] = [];
  for (let order = 0; order < processes; order++) {
    const { stdout } = await execa(process.execPath, [
      packagePath('dist/ci/speed-probe.js'),
      packagePath('.'),
      base,
      String(order),
      ...names,
    ]);
    runs.push(JSON.parse(stdout) as (typeof runs)[number]);
  }
  return new Map(Object.keys(runs[0]).map((name) => [name, judgeSpeed(runs.map((run) => run[name] ?? NaN))]));
}

async function compareWith(base: string): Promise<GateRow[]> {
  const first = await measure(
    base,
    CASES.filter(({ gated }) => gated).map(({ name }) => name),
    PROCESSES.first,
  );
  const doubtful = [...first].filter(([, { verdict }]) => verdict !== 'pass').map(([name]) => name);
  const rerun = doubtful.length > 0 ? await measure(base, doubtful, PROCESSES.rerun) : undefined;
  return [...first].map(([name, found]) => {
    const again = rerun?.get(name);
    const { verdict, ratio, low, high } = again ? confirmSpeed(found, again) : found;
    const interval = `${low.toFixed(3)} to ${high.toFixed(3)}${again ? ' (rerun)' : ''}`;
    return { group: 'speed', name, verdict, values: { 'time/base': ratio.toFixed(3), '99% interval': interval } };
  });
}

const NO_BASE: GateRow = {
  group: 'speed',
  name: 'every benchmark',
  verdict: 'inconclusive',
  values: { because: 'no earlier commit has benchmarks' },
};

await runProgram('speed-gate', (program) =>
  program
    .description('Fails if a kernel, sampler or solver has become slower.')
    .option('--base <ref>', 'the commit to compare with (default: the last one in benchmarks/history.jsonl)')
    .option('--built <folder>', 'compare with a checkout that is built already')
    .option('--out <folder>', 'where the reports go', 'reports')
    .action(async ({ base, built, out }: { base?: string; built?: string; out: string }) => {
      const commit = built === undefined ? await chooseBase(base) : undefined;
      const folder = built ?? (commit && (await buildCommit(commit)));
      const rows = folder ? await compareWith(folder) : [NO_BASE];
      deliverGate(
        'speed-gate',
        out,
        rows,
        rows,
        `benchmarks are as fast as in ${built ?? commit?.slice(0, 7) ?? 'the base'}`,
      );
    }),
);
