import { parseHTML } from 'linkedom';
import type { Chart } from '../formats/chart.js';
import { drawChart, type DrawOptions } from './draw.js';
import { svgFile } from './svg-file.js';

/** A chart as the text of an SVG file. Loading this module takes about 0.3 s, so import it only when it is needed. */
export function chartSvg(chart: Chart, options?: DrawOptions): string {
  return svgFile(drawChart(parseHTML('<html></html>').document, chart, options));
}
