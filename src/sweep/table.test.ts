import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../ci/support/harness.js';
import { requireParameters } from '../parameters/ratchet.js';
import { parseTable, readTable } from './table.js';

const OPTIONS = { warn: () => undefined, checkRow: (row) => requireParameters(row, 1e7) };
const parse = (contents, options = {}) => parseTable(Buffer.from(contents), { ...OPTIONS, ...options });

const CLEAN = 'name,N,U,S,dose\ncafé €,10000,0.1,0.25,1.5\nb,20,0.001,1,2\n';
const TABLE = {
  otherColumns: ['name', 'dose'],
  rows: [
    { N: 10_000, U: 0.1, S: 0.25, others: ['café €', '1.5'] },
    { N: 20, U: 0.001, S: 1, others: ['b', '2'] },
  ],
};

test.for(
  Object.entries({
    clean: CLEAN,
    tabs: CLEAN.replaceAll(',', '\t'),
    'semicolons with decimal commas': `sep=;\n${CLEAN.replaceAll(',', ';').replaceAll('.', ',')}`,
    'a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
    'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
    'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
    'big-endian UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le').swap16(),
    'Windows-1252': Buffer.from(CLEAN.replace('€', '\x80'), 'latin1'),
    'spaces and letter case': CLEAN.replace('N,U,S', 'n,u,s').replaceAll(',', ' , '),
    'a title and empty rows': `My "runs, 2024\nOver N, U, S\n,,,,\n${CLEAN.replaceAll('\n', ',\n\n,,,,,\n')}`,
    exponents: CLEAN.replace('10000', '1.00E+04').replace('0.001', '1e-3'),
    'a grouped N': CLEAN.replace('10000', '10\u00a0000'),
    'aligned columns': '  name     N      U     S  dose\n "café €"  1e4    0.1  0.25  1.5\n b  20  0.001  1  2  \n',
  }),
)('%s', ([, contents]) => expect(parse(contents)).toEqual(TABLE));

test.for([
  '"","N","U","S"\n"1",10,0.1,0.2\n',
  '"N" "U" "S"\n"1" 10 0.1 0.2\n',
  '"N","U","S"\n"1",10,0.1,0.2\n',
  'N\tU\tS\n1\t10\t0.1\t0.2\n',
])("R's row names: %j", (contents) => {
  expect(parse(contents)).toEqual({ otherColumns: ['rowName'], rows: [{ N: 10, U: 0.1, S: 0.2, others: ['1'] }] });
});

test('a guessed code page is announced, and a named one is used', () => {
  const [bytes, warnings] = [Buffer.from('N,U,S,x\n1,1,1,\xe4\n', 'latin1'), []];
  expect(parse(bytes, { warn: (message) => warnings.push(message) }).rows[0].others).toEqual(['ä']);
  expect(warnings).toEqual([expect.stringContaining('--encoding')]);
  expect(parse(bytes, { encoding: 'windows-1251' }).rows[0].others).toEqual(['д']);
});

test.for([
  ['title\nN;U;S\n10;0,1;0,1\n\n1,000;0,1;0,1\n', 'row 5, column N: "1,000" is ambiguous'],
  ['N,U,S\n"1,000",0.1,0.1\n', 'row 2, column N: "1,000" is ambiguous'],
  ['N;U;S\n1.000;0,1;0,1\n', 'row 2, column N: "1.000" is ambiguous'],
  ['N,U,S\n1,500,0.1,0.1\n', 'row 2, column 4: the row has more cells than the header'],
  ['N,u,U,S\n1,1,1,1\n', 'row 1: column 2 ("u") and column 3 ("U") are ambiguous'],
  ['N,U\n1,1\n', 'row 1: the header has no column S'],
  ['N,U,S\n10,,1\n', 'row 2, column U: the cell is empty'],
  ['N,U,S\n10,NA,1\n', 'row 2, column U: "NA" is not a number'],
  ['N,U,S\n10,1,1\n10,1,2\n', 'row 3: S must be at most 1'],
  ['N,U,S,x\n10,1,1,"open\n', 'row 2: a quote is never closed'],
  ['x,N,U,S\na,1,0.1,0.1\nTotal,1,0.1,0.1\n', 'row 3, column 1: "Total" looks like a row of sums'],
  ['N,U,S\n', 'no rows'],
  ['', 'no header row'],
  ['PK\x03\x04', 'workbook'],
])('%j is refused', ([contents, message]) => expect(() => parse(contents)).toThrow(message));

test('a table past a limit is refused before any row is looked at', () => {
  const path = join(scratch({ big: 'N,U,S\n' }), 'big');
  truncateSync(path, 6e7);
  expect(() => readTable(path, OPTIONS)).toThrow('larger than 50 MB');
  expect(() => parse(`N,U,S\n${'0,1,1\n'.repeat(500_001)}`)).toThrow('more than 500000 rows');
});
