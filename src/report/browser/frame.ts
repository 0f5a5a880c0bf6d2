// Puts a plot, its title and its legend into one SVG, so that the download is the whole figure.
import { stringify } from 'csv-stringify/browser/esm/sync';
import { spreadsheetText } from '../../formats/escape.js';
import { downloadButton, svgElement } from './dom.js';

export interface LegendEntry {
  readonly label: string;
  /** Drawn around the origin, at most 20 wide. */
  readonly swatch: SVGElement;
}

const LINE_HEIGHT = 18;
const ruler = document.createElement('canvas').getContext('2d');

function textWidth(text: string, font: string): number {
  if (ruler) ruler.font = `${font} system-ui, sans-serif`;
  return ruler?.measureText(text).width ?? 8 * text.length;
}

/** On a phone a plot is drawn at the width that it is shown at, so its text keeps its size. */
export function plotWidth(): number {
  return Math.min(520, document.documentElement.clientWidth - 32);
}

function wrap(text: string, width: number): string[] {
  const lines = [''];
  for (const word of text.split(' ')) {
    if (textWidth(`${lines.at(-1)}${word}`, '600 14px') > width) lines.push('');
    lines[lines.length - 1] += `${word} `;
  }
  return lines;
}

export function framed(
  title: string,
  legend: readonly LegendEntry[],
  plot: Element,
  data: readonly (readonly (string | number | undefined)[])[],
): Element[] {
  const width = plotWidth();
  const lines = wrap(title, width).map((line, index) =>
    svgElement('text', { y: LINE_HEIGHT * (index + 1) - 4, 'font-size': 14, 'font-weight': 600 }, line),
  );
  let [x, y] = [0, LINE_HEIGHT * lines.length + 12];
  const entries = legend.map(({ label, swatch }) => {
    const length = 36 + textWidth(label, '12px');
    if (x > 0 && x + length > width) [x, y] = [0, y + LINE_HEIGHT];
    x += length;
    return svgElement(
      'g',
      { transform: `translate(${x - length + 10},${y})` },
      swatch,
      svgElement('text', { x: 14, y: 4, 'font-size': 12 }, label),
    );
  });
  // Plot sets the lower label on its very edge.
  plot.setAttribute('overflow', 'visible');
  const height = y + 14 + Number(plot.getAttribute('height'));
  const svg = svgElement(
    'svg',
    {
      viewBox: `0 0 ${width} ${height}`,
      width,
      height,
      role: 'img',
      'aria-label': title,
      'font-family': 'system-ui, sans-serif',
      style: 'background:#fff',
    },
    ...lines,
    ...entries,
    svgElement('g', { transform: `translate(0,${y + 10})` }, plot),
  );
  const name = title.replace(/[^\w.]+/g, '-').slice(0, 60);
  return [
    svg,
    downloadButton('Download SVG', `${name}.svg`, () => new XMLSerializer().serializeToString(svg)),
    downloadButton('Download CSV', `${name}.csv`, () => stringify([...data], { cast: { string: spreadsheetText } })),
  ];
}
