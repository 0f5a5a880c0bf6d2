import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { InputError, within } from '../parameters/input.js';

const BATCH_CHARACTERS = 1e6;

export function earlierResult(path: string): InputError {
  return new InputError(`${path} exists already; choose another --out, or give --force to replace it`);
}

/** Even --force must not replace a device, a folder, or a file that the result is made from. */
export function requireReplaceable(path: string, inputs: readonly string[]): void {
  const target = within(path, () => statSync(path, { throwIfNoEntry: false }));
  if (!target) return;
  if (!target.isFile())
    throw new InputError(`${path} is not a regular file; leave out --out to write to standard output`);
  if (
    inputs
      .map((input) => statSync(input, { throwIfNoEntry: false }))
      .some((input) => input?.dev === target.dev && input.ino === target.ino)
  ) {
    throw new InputError(`${path} is an input; choose another --out`);
  }
}

/** The file appears whole or not at all. An earlier one with other contents stays, unless `force` is given. */
export function writeResult(path: string, pieces: Iterable<string>, force: boolean = false): void {
  const partial = `${path}.${process.pid}.partial`;
  try {
    within(`cannot write ${path}`, () => {
      const file = openSync(partial, 'w');
      try {
        let batch = '';
        for (const piece of pieces) {
          batch += piece;
          if (batch.length < BATCH_CHARACTERS) continue;
          writeFileSync(file, batch);
          batch = '';
        }
        writeFileSync(file, batch);
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
    });
    if (!force && existsSync(path) && !readFileSync(path).equals(readFileSync(partial))) throw earlierResult(path);
    within(`cannot write ${path}`, () => renameSync(partial, path));
  } finally {
    rmSync(partial, { force: true });
  }
}
