// The file of `table FILE` in a spread of effects: a column of costs, and perhaps one of weights.
import { InputError, within } from '../input/checks.js';
import { parseEffects, tablesIn } from '../model/effects/parse.js';
import { spell, type Component } from '../model/effects/spread.js';
import { filledWidth } from './cells.js';
import { readBytes } from './source.js';
import { openTable } from './table-stream.js';

const LIMITS = { megabytes: 10, rows: 100_000 };
const WEIGHT = /weight|prob|freq|count|share|density|^[wpn]$/i;

function readCosts(path: string): Component['numbers'] {
  const table = openTable(readBytes(path, LIMITS.megabytes), { warn: () => undefined });
  const rows = [...table.rows];
  if (rows.length > LIMITS.rows)
    throw new InputError(`it has more than ${LIMITS.rows} rows; group them, with a column of weights`);
  const names = table.header?.cells ?? [];
  // R and pandas write the rows' names first, under an empty header.
  const first =
    names[0] === '' || (names.length > 0 && rows[0].startsQuoted && rows[0].cells.length > names.length) ? 1 : 0;
  const width = filledWidth(rows[0].cells) - first;
  const odd = rows.find(({ cells }) => filledWidth(cells) - first !== width || width > 2);
  if (odd) throw new InputError(`line ${odd.line}: each row must have a cost, or else each a cost and a weight`);
  const columns = Array.from({ length: width }, (_, at) => rows.map((row) => table.number(row, first + at)));
  const [values, weights] = width === 2 && WEIGHT.test(names.at(-2) ?? '') ? columns.toReversed() : columns;
  if (!table.header && weights && values.every((value) => value === 0))
    throw new InputError('its first column is all 0. If its commas are decimal, write them as points');
  return { values, ...(weights && { weights }) };
}

/** Puts a table's values in place of its path, so that a result holds them and a job on another machine has them. */
export function withTableValues<Options extends { readonly effects?: string }>(options: Options): Options {
  const effects = (options as Options | undefined)?.effects;
  if (typeof effects !== 'string') return options;
  let spelt = effects;
  for (const path of tablesIn(effects)) {
    const table = spell(parseEffects(`table "${path}"`, () => within(path, () => readCosts(path))));
    spelt = spelt.replace(/\btable\s+(?!values\s*=|weights\s*=).+?(?=\s+\+|\s*$)/i, () => table);
  }
  return spelt === effects ? options : { ...options, effects: spelt };
}
