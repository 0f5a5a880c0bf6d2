// Streams text so that whatever has arrived when the process is interrupted is whole lines.
import { closeSync, fstatSync, openSync, writeFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { within } from '../parameters/input.js';
import { requireWritable } from './files.js';
import { ATOMIC_BYTES } from './terminal.js';

export const STANDARD_OUTPUT = '-';

/** Takes whole lines of ASCII. */
export type WriteLines = (lines: string) => Promise<void>;

function* atomicPieces(lines: string): Generator<string> {
  for (let from = 0; from < lines.length;) {
    const to = lines.lastIndexOf('\n', from + ATOMIC_BYTES - 1) + 1;
    yield lines.slice(from, (from = to > from ? to : lines.length));
  }
}

async function writeToStandardOutput(lines: string): Promise<void> {
  for (const piece of atomicPieces(lines)) await new Promise((resolve) => process.stdout.write(piece, resolve));
  await nextTurn();
}

/** Opens a file, or standard output for "-", for as long as the work lasts. Without a path there is no writer. */
export async function withLineWriter<Result>(
  path: string | undefined,
  work: (write?: WriteLines) => Promise<Result>,
): Promise<Result> {
  if (path === undefined) return work();
  if (path === STANDARD_OUTPUT) return work(writeToStandardOutput);
  requireWritable(path);
  const place = `cannot write ${path}`;
  const file = within(place, () => openSync(path, 'w'));
  const isPlainFile = fstatSync(file).isFile();
  try {
    return await work(async (lines) => {
      for (const piece of isPlainFile ? [lines] : atomicPieces(lines)) within(place, () => writeFileSync(file, piece));
      await nextTurn();
    });
  } finally {
    closeSync(file);
  }
}
