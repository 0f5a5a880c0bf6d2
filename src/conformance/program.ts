import { execa } from 'execa';
import { printable, shellWord } from '../formats/escape.js';
import { InputError } from '../parameters/input.js';
import type { RatchetParameters } from '../parameters/ratchet.js';
import { killGroup, killTree } from './process-tree.js';
import { TimesReader } from './read-times.js';

export interface SimulatorRequest extends RatchetParameters {
  readonly replicates: number;
  /** A whole number from 1 to 1e9. */
  readonly seed: number;
}

/** Returns one first-click time for each replicate, in generations, from a mutation-free start. */
export type OutsideSimulator = (request: SimulatorRequest) => ArrayLike<number> | Promise<ArrayLike<number>>;

const PLACEHOLDER = /\{(N|U|S|replicates|seed)\}/g;
const ERROR_TAIL = 2000;
const ERROR_LINES = 12;
/** A process that has slipped out of reach may hold the pipes open. What is in them is read well within this time. */
const DRAIN_MILLISECONDS = 2000;
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The program is in a group of its own, so Ctrl-C does not reach it. Returns a function that ends the watch. */
function whenInterrupted(stop: () => void): () => void {
  function onSignal(signal: NodeJS.Signals): void {
    stop();
    release();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  }
  function release(): void {
    for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
    process.off('exit', stop);
  }
  for (const signal of ENDING_SIGNALS) process.on(signal, onSignal);
  process.on('exit', stop);
  return release;
}

function whyNotStarted(file: string, code: string | undefined): string | undefined {
  if (code === 'EACCES') return 'not executable';
  if (code !== 'ENOENT') return code;
  return file.includes(' ') ? 'not found; no shell runs it, so do not quote the whole command' : 'not found';
}

async function runProgram([file, ...args]: readonly string[], replicates: number, timeout: number): Promise<number[]> {
  const child = execa(file, args, {
    detached: process.platform !== 'win32',
    stdin: 'ignore',
    buffer: false,
    reject: false,
  });
  const reader = new TimesReader(replicates);
  let [problem, errors, running] = ['', '', child.pid !== undefined];
  function stop(reason: string): void {
    problem ||= reason;
    if (running && child.pid) killTree(child.pid);
  }
  function attempt(step: () => void): void {
    try {
      if (!problem) step();
    } catch (error) {
      stop((error as Error).message);
    }
  }
  const release = whenInterrupted(() => stop('was interrupted'));
  let timer = setTimeout(
    () => stop(`timed out: it did not finish within ${timeout} s (see --timeout and --budget)`),
    1000 * timeout,
  );
  child.stdout.setEncoding('utf8').on('data', (text: string) => attempt(() => reader.push(text)));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (errors = (errors + text).slice(-ERROR_TAIL)));
  child.once('exit', () => {
    running = false;
    if (child.pid) killGroup(child.pid);
    clearTimeout(timer);
    timer = setTimeout(() => [child.stdout, child.stderr].forEach((stream) => stream.destroy()), DRAIN_MILLISECONDS);
  });
  const { exitCode, signal, code } = await child;
  clearTimeout(timer);
  release();
  if (exitCode !== 0) {
    problem ||= signal
      ? `was killed by ${signal}`
      : exitCode
        ? `exited with code ${exitCode}`
        : `could not be started (${whyNotStarted(file, code)})`;
  }
  let times: number[] = [];
  attempt(() => (times = reader.finish()));
  if (!problem) return times;
  const tail =
    errors.trim() && `\nThe end of its standard error:\n${errors.trim().split('\n').slice(-ERROR_LINES).join('\n')}`;
  throw new InputError(
    printable(`${[file, ...args].map(shellWord).join(' ').replaceAll('\n', ' ')}: ${problem}${tail}`),
  );
}

/** Runs a command with no shell, after filling in {N}, {U}, {S}, {replicates} and {seed}. */
export function commandSimulator(command: readonly string[], timeout: number): OutsideSimulator {
  const missing = ['{N}', '{U}', '{S}', '{replicates}'].filter(
    (placeholder) => !command.some((word) => word.includes(placeholder)),
  );
  if (missing.length > 0)
    throw new InputError(
      `the command lacks ${missing.join(', ')}; write it as: -- python sim.py {N} {U} {S} {replicates} {seed}`,
    );
  return (request) =>
    runProgram(
      command.map((word) => word.replace(PLACEHOLDER, (_, name: keyof SimulatorRequest) => String(request[name]))),
      request.replicates,
      timeout,
    );
}
