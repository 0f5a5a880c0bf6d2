import { formatNumber } from '../formats/format.js';
import { fullRatchetCells, type Asked } from '../predict/columns.js';
import { fullRatchetLines } from '../predict/lines.js';
import { scan } from '../predict/scan.js';
import type { Scan, ScanOptions } from '../predict/scanning.js';
import { fateChart } from '../report/fate-chart.js';
import type { Verdict } from '../statistics/verdict.js';
import { writeText } from './files.js';
import { columns, print, printJson, tell, warn } from './terminal.js';

/** No cell is the user's text, and none holds a comma. */
function csv({ rows }: Scan, asked: Asked): string[] {
  const table = rows.map(({ fullRatchet, ...parameters }) => ({
    ...parameters,
    ...fullRatchetCells(fullRatchet, asked),
  }));
  return [Object.keys(table[0]), ...table.map((row) => Object.values(row))].map((cells) => cells.join(','));
}

export async function run(flags: ScanOptions & { json?: boolean; plot?: string }): Promise<Verdict> {
  const result = scan(flags);
  const { worst, warnings } = result;
  const asked = { ...flags, effects: result.parameters.effects };
  if (flags.plot !== undefined) {
    const { chartSvg } = await import('../plot/svg.js');
    writeText(flags.plot, chartSvg(fateChart(result)));
  }
  if (flags.json) {
    printJson(result);
    return 'pass';
  }
  print(csv(result, asked).join('\n'));
  // Standard output stays a tidy table.
  if (worst) {
    tell(`The most harmful S is ${formatNumber(worst.S, 2)}; times in generations`);
    columns(fullRatchetLines(worst.fullRatchet, asked), '  ').forEach(tell);
  }
  warnings.forEach(warn);
  return 'pass';
}
