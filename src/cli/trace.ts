// `simulate --trace`: one run, generation by generation.
import { trace, type Census, type Trace, type TraceOptions } from '../ensemble/trace.js';
import { formatParameters } from '../formats/format.js';
import { withLineWriter, STANDARD_OUTPUT, type WriteLines } from './line-writer.js';
import { withProgress, type OnProgress } from './progress.js';
import { print, printJson, tell } from './terminal.js';

export interface TraceFlags extends TraceOptions {
  readonly trace: string;
  readonly json?: boolean;
}

const BATCH_CHARACTERS = 65_536;
const BATCH_MILLISECONDS = 200;

function rowsOf({ generation, best, counts }: Census): string {
  let rows = '';
  for (const [k, count] of counts.entries()) if (count > 0) rows += `${generation},${best + k},${count}\n`;
  return rows;
}

/** Writes whole generations at a time, and returns the last. */
async function writeRows(run: Trace, write: WriteLines, onProgress: OnProgress): Promise<Census> {
  let batch = 'generation,mutations,count\n';
  let written = -Infinity;
  let last!: Census;
  for (last of run) {
    batch += rowsOf(last);
    if (batch.length < BATCH_CHARACTERS && performance.now() - written < BATCH_MILLISECONDS) continue;
    await write(batch);
    [batch, written] = ['', performance.now()];
    onProgress(last.generation + 1, run.generations + 1);
  }
  await write(batch);
  return last;
}

export async function runTrace({ trace: path, json, ...options }: TraceFlags): Promise<void> {
  const run = trace(options);
  const last = await withLineWriter(path, (write) => withProgress((onProgress) => writeRows(run, write, onProgress)));
  const lines = [
    `${run.model}, ${formatParameters(run.parameters)}, ${run.start} start, seed ${run.seed}`,
    `${last.best} clicks by generation ${last.generation}`,
  ];
  if (path === STANDARD_OUTPUT) tell(lines.join('\n'));
  else if (json) printJson({ ...run, last });
  else print(...lines);
}
