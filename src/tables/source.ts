import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../parameters/input.js';

/** A path, "-" for standard input, or the bytes themselves. */
export type Source = string | Uint8Array;

const CHUNK_BYTES = 65_536;
const STANDARD_INPUT = 0;
const RETRY_MILLISECONDS = 5;

/** A pipe may be set not to block, and on Windows its end is an error. */
function readSome(file: number, buffer: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(file, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

function* fileChunks(path: string): Generator<Buffer, void> {
  const file = path === '-' ? STANDARD_INPUT : openSync(path, 'r');
  try {
    for (let got = 1; got > 0;) {
      const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      let length = 0;
      while (length < CHUNK_BYTES && (got = readSome(file, buffer, length)) > 0) length += got;
      if (length > 0) yield buffer.subarray(0, length);
    }
  } finally {
    if (path !== '-') closeSync(file);
  }
}

/** Every chunk but the last is full, however slowly a pipe delivers. */
export function* chunksOf(source: Source): Generator<Buffer, void> {
  if (typeof source === 'string') return yield* fileChunks(source);
  const bytes = Buffer.from(source.buffer, source.byteOffset, source.length);
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) yield bytes.subarray(start, start + CHUNK_BYTES);
}

/** Reads no further than the limit, since a pipe has no size to ask for. */
export function readBytes(source: Source, mostMegabytes: number): Buffer {
  const chunks: Buffer[] = [];
  let length = 0;
  for (const chunk of chunksOf(source)) {
    length += chunk.length;
    if (length > mostMegabytes * 1e6) throw new InputError(`the file is larger than ${mostMegabytes} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
