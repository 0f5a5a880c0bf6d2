import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError, quote } from '../parameters/input.js';

const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['efbbbf', 'utf-8'],
] as const;

/** Zip (xlsx, ods), the old Excel format, and gzip. */
const NOT_TEXT = /^(504b0304|d0cf11e0|1f8b)/;

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (NOT_TEXT.test(start)) throw new InputError('it is a workbook or an archive, not text; save it as CSV');
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  if (marked) return marked;
  // In UTF-16 every digit and delimiter has a zero byte, on one side or the other.
  const zeros = [0, 1].map(
    (side) => bytes.subarray(0, 4096).filter((byte, index) => byte === 0 && index % 2 === side).length,
  );
  if (Math.max(...zeros) > Math.min(bytes.length, 4096) / 8) return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
  return undefined;
}

/** Nothing in a file names its code page, so a guess is announced. It can affect only text that is carried through. */
export function decodeText(bytes: Buffer, encoding: string | undefined, warn: (message: string) => void): string {
  if (encoding !== undefined && !iconv.encodingExists(encoding))
    throw new InputError(`unknown encoding ${quote(encoding)}`);
  const known = markedEncoding(bytes) ?? encoding ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  if (known === undefined)
    warn('The table is not UTF-8, so it is read as Windows-1252. If its text comes out wrong, give --encoding.');
  // Old DOS tools end a file with Ctrl-Z.
  const text = iconv.decode(bytes, known ?? 'windows-1252').replace(/\r\n?/g, '\n');
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}
