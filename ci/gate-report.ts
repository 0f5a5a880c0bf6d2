import { join } from 'node:path';
import { requireWritable, writeText } from '../src/cli/files.js';
import { EXIT_CODES, print, VERDICT_WORDS } from '../src/cli/terminal.js';
import { junitXml } from '../src/report/junit.js';
import { overallVerdict, type Verdict } from '../src/statistics/verdict.js';

export interface GateRow {
  readonly group: string;
  readonly name: string;
  readonly verdict: Verdict;
  /** Each value under its heading. */
  readonly values: Readonly<Record<string, string>>;
}

const describeValues = ({ values }: GateRow): string =>
  Object.entries(values)
    .map(([heading, value]) => `${heading} ${value}`)
    .join(', ');

function markdownTable(rows: readonly GateRow[]): string[] {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replace(/[|<\\]/g, '\\$&').replaceAll('\n', ' ')).join(' | ')} |`;
  const headings = ['verdict', 'set', 'quantity', ...Object.keys(rows[0].values)];
  return [
    line(headings),
    line(headings.map(() => '---')),
    ...rows.map((row) => line([VERDICT_WORDS[row.verdict], row.group, row.name, ...Object.values(row.values)])),
  ];
}

/** Prints the `shown` rows, writes NAME.txt, NAME.md and NAME.xml into a folder, and sets the exit code. */
export function deliverGate(
  name: string,
  folder: string,
  rows: readonly GateRow[],
  shown: readonly GateRow[],
  subject: string,
): void {
  const verdict = overallVerdict(rows);
  const summary = `${VERDICT_WORDS[verdict]}: ${rows.filter((row) => row.verdict === 'pass').length} of ${rows.length} ${subject}`;
  const lines = [
    ...shown.map((row) => `${VERDICT_WORDS[row.verdict]}  ${row.group}: ${row.name}: ${describeValues(row)}`),
    summary,
  ];
  print(...lines);
  const files = {
    txt: `${lines.join('\n')}\n`,
    md: [`## ${name}`, '', summary, '', ...(shown.length > 0 ? markdownTable(shown) : []), ''].join('\n'),
    xml: junitXml(
      name,
      rows.map((row) => ({ ...row, detail: describeValues(row) })),
    ),
  };
  for (const [extension, text] of Object.entries(files)) {
    const path = join(folder, `${name}.${extension}`);
    requireWritable(path);
    writeText(path, text);
  }
  process.exitCode = EXIT_CODES[verdict];
}
