import * as Plot from '@observablehq/plot';
import { formatNumber } from '../../formats/format.js';
import type { Axis, Chart, Series } from '../../formats/chart.js';
import { svgElement } from './dom.js';
import { framed, plotWidth, type LegendEntry } from './frame.js';

/** Okabe & Ito's colours, which stay distinct in the common kinds of colour blindness. */
export const PALETTE = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#000000',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#999999',
  '#f0e442',
];

const DASHES = '5 4';
const SYMBOL_PATHS = {
  circle: 'M-3.5,0a3.5,3.5 0 1,0 7,0a3.5,3.5 0 1,0 -7,0',
  square: 'M-3,-3h6v6h-6z',
  times: 'M-3,-3l6,6m0,-6l-6,6',
};

function swatch({ style, symbol = 'circle' }: Pick<Series, 'style' | 'symbol'>, stroke: string): SVGElement {
  const d = style === 'dots' ? SYMBOL_PATHS[symbol] : 'M-10,0h20';
  return svgElement('path', {
    d,
    stroke,
    fill: 'none',
    'stroke-width': 1.8,
    'stroke-dasharray': style === 'dashed' ? DASHES : 'none',
  });
}

/** Where series are grouped, colour tells the group and the kind of mark tells the name. */
function legendOf(series: readonly Series[], colourOf: (one: Series) => string): LegendEntry[] {
  const entries = new Map<string, SVGElement>();
  for (const one of series)
    if (one.group)
      entries.set(one.group, svgElement('rect', { x: -6, y: -5, width: 12, height: 10, fill: colourOf(one) }));
  for (const one of series) entries.set(one.name, swatch(one, one.group ? '#56616b' : colourOf(one)));
  return [...entries].map(([label, swatch]) => ({ label, swatch }));
}

/** The ticks in each decade, for an axis that spans more than so many decades. */
const MANTISSAS: readonly (readonly [number, readonly number[]])[] = [
  [2.7, [1]],
  [0.9, [1, 2, 5]],
  [0.5, [1, 1.5, 2, 3, 4, 5, 7]],
  [0, [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8]],
];

/** Round values between the ends, thinned out to at most about eight. */
function logTicks(least: number, most: number): number[] {
  const [first, last] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  const decades = Math.log10(most / least);
  const mantissas = MANTISSAS.find(([above]) => decades > above)?.[1] ?? [];
  const powers = Array.from({ length: last - first + 1 }, (_, index) => first + index).filter(
    (power) => power % Math.ceil(decades / 8) === 0,
  );
  return powers
    .flatMap((power) => mantissas.map((mantissa) => Number(`${mantissa}e${power}`)))
    .filter((tick) => tick >= least && tick <= most);
}

const showTick = (value: number): string =>
  value >= 1e5 || (value > 0 && value < 1e-3) ? value.toExponential().replace('e+', 'e') : formatNumber(value);

function scaleOf({ label, log, names }: Axis, values: readonly number[]): Plot.ScaleOptions {
  const common = {
    label,
    labelAnchor: 'center',
    labelArrow: 'none',
    grid: true,
    tickFormat: showTick,
    inset: 8,
  } as const;
  if (names) {
    const ticks = names
      .map((_, index) => index + 1)
      .filter((run) => (names.length - run) % Math.ceil(names.length / 5) === 0);
    return { ...common, domain: [0.5, names.length + 0.5], ticks, tickFormat: (run: number) => names[run - 1] };
  }
  const positive = values.filter((value) => value > 0 && Number.isFinite(value));
  if (!log || positive.length === 0) return { ...common, ticks: 6 };
  const domain = [
    positive.reduce((a, b) => Math.min(a, b)) / 1.25,
    positive.reduce((a, b) => Math.max(a, b)) * 1.25,
  ] as const;
  return { ...common, type: 'log', inset: 0, domain, ticks: logTicks(...domain) };
}

function marksOf({ style, symbol, points }: Series, stroke: string): Plot.Markish[] {
  if (style !== 'dots')
    return [
      Plot.line(points, {
        x: 'x',
        y: 'y',
        stroke,
        strokeWidth: 1.8,
        strokeDasharray: style === 'dashed' ? DASHES : undefined,
      }),
    ];
  return [
    Plot.ruleX(
      points.filter(({ low }) => low !== undefined),
      { x: 'x', y1: 'low', y2: 'high', stroke },
    ),
    Plot.dot(points, {
      x: 'x',
      y: 'y',
      stroke,
      symbol,
      r: symbol === 'times' ? 4.5 : points.length > 45 ? 1.5 : 3,
      title: ({ x, y }: Series['points'][number]) => `${formatNumber(x)}, ${formatNumber(y)}`,
    }),
  ];
}

export function drawChart({ title, x, y, series }: Chart): Element[] {
  const groups = [...new Set(series.map(({ name, group }) => group ?? name))];
  const colourOf = ({ name, group }: Series): string => PALETTE[groups.indexOf(group ?? name) % PALETTE.length];
  const points = series.flatMap((one) => one.points);
  const xScale = scaleOf(
    x,
    points.map((point) => point.x),
  );
  const yScale = scaleOf(
    y,
    points.flatMap((point) => [point.y, point.low ?? NaN, point.high ?? NaN]),
  );
  // On a logarithmic scale Plot would leave some of our ticks without a label.
  const labelled = { text: showTick, labelAnchor: 'center', labelArrow: 'none' } as const;
  const axes = [
    x.log ? Plot.axisX({ ...labelled, ticks: xScale.ticks }) : null,
    y.log ? Plot.axisY({ ...labelled, ticks: yScale.ticks }) : null,
  ];
  const plot = Plot.plot({
    width: plotWidth(),
    height: 290,
    marginTop: 8,
    marginLeft: 68,
    marginBottom: 42,
    style: { fontSize: '12px' },
    x: xScale,
    y: yScale,
    marks: [Plot.frame({ stroke: '#b8c0c8' }), axes, ...series.flatMap((one) => marksOf(one, colourOf(one)))],
  });
  const rows = series.flatMap(({ name, group, points }) =>
    points.map((point) => [name, group, point.x, point.y, point.low, point.high]),
  );
  return framed(title, legendOf(series, colourOf), plot, [
    ['series', 'group', x.label, y.label, 'low', 'high'],
    ...rows,
  ]);
}
