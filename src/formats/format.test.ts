import { execaSync } from 'execa';
import { expect, test } from 'vitest';
import { escapeMarkup, printable, shellWord, spreadsheetText } from './escape.js';
import { formatDuration, formatNumber, formatParameters, formatPercent, formatTime } from './format.js';
import { logTime, timeFromLog, timeFromLogSteps, timeRatio } from '../parameters/time.js';

test('numbers keep whole values, and turn to exponents at both ends', () => {
  expect([0, 1234567, 1e7, 12345678, 1.23456, 1e-4, -1.23456e-5].map((value) => formatNumber(value))).toEqual([
    '0',
    '1234567',
    '1e7',
    '1.235e7',
    '1.235',
    '0.0001',
    '-1.235e-5',
  ]);
  expect(formatPercent(0.01234)).toBe('1.2%');
  expect(formatParameters({ N: 1e12, U: 0.0460517, S: 1 })).toBe('N = 1e12, U = 0.0460517, S = 1');
});

test('durations take the largest unit that they hold twice', () => {
  expect([119, 120, 7200, 259_200, 1e8].map(formatDuration)).toEqual([
    '119 s',
    '2 minutes',
    '2 hours',
    '3 days',
    '3.2 years',
  ]);
});

test('a time outlives the largest double', () => {
  const huge = timeFromLog(500.5 * Math.LN10);
  expect(huge.generations).toBeNull();
  expect(logTime(huge)).toBeCloseTo(1152.4438, 3);
  expect(timeRatio(huge, { generations: null, log10: 498.5 })).toBeCloseTo(100, 8);
  expect(formatTime(huge, 3)).toBe('3.16e500');
  expect(formatTime({ generations: null, log10: 400.9999999 }, 3)).toBe('1e401');
  expect(formatTime(timeFromLogSteps(Math.log(1234.5678), 10))).toBe('123.457');
});

test.skipIf(process.platform === 'win32')('a shell reads a quoted word back as it was', () => {
  const words = ['', 'a b', "it's", '$HOME', '"x"', 'a;b', '*', 'a\nb', '~'];
  expect(execaSync('sh', ['-c', `printf '%s|' ${words.map(shellWord).join(' ')}`]).stdout).toBe(`${words.join('|')}|`);
  expect(shellWord('--seed=1/2.a')).toBe('--seed=1/2.a');
});

test('markup and control characters stay text', () => {
  expect(escapeMarkup(`<a b="c" d='e'>&\0`)).toBe('&#60;a b=&#34;c&#34; d=&#39;e&#39;&#62;&#38;\ufffd');
  expect(printable('a\tb\n\x1b[2J\uffffé')).toBe('a\tb\n\ufffd[2J\ufffdé');
});

test('a formula stays text in a spreadsheet, and a number a number', () => {
  for (const formula of ['=1+1', '+a', '-1+2', '@SUM(A1)', '  =1', '\tx', '\rx'])
    expect(spreadsheetText(formula)).toBe(`'${formula}`);
  for (const plain of ['-1.5', '+2e3', 'a=b', 'a\tb', '']) expect(spreadsheetText(plain)).toBe(plain);
});
