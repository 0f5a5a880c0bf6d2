import * as Plot from '@observablehq/plot';
import { MAP_AXES } from '../../../golden/map-grid.js';
import type { CellErrors } from '../../predict/theory-errors.js';
import { THEORIES } from '../../theory/theories.js';
import { PALETTE } from './chart.js';
import { dataIn, element, svgElement, whenChanged } from './dom.js';
import { framed, plotWidth } from './frame.js';

interface Paint {
  readonly label: string;
  readonly fill: string;
  readonly ink: string;
}

/** From orange to purple, as in ColorBrewer's PuOr. Each band ends at `below`. */
const BANDS: readonly (Paint & { readonly below: number })[] = [
  { below: 0.1, label: 'under 0.1', fill: '#b35806', ink: '#fff' },
  { below: 0.5, label: 'to 0.5', fill: '#f1a340', ink: '#000' },
  { below: 0.8, label: 'to 0.8', fill: '#fee0b6', ink: '#000' },
  { below: 1.25, label: 'to 1.25', fill: '#f7f7f7', ink: '#000' },
  { below: 2, label: 'to 2', fill: '#d8daeb', ink: '#000' },
  { below: 10, label: 'to 10', fill: '#998ec3', ink: '#000' },
  { below: Infinity, label: 'over 10', fill: '#542788', ink: '#fff' },
];

const THEORY_PAINTS: readonly Paint[] = THEORIES.map(({ name }, index) => ({
  label: name,
  fill: PALETTE[index],
  ink: [0, 1, 3].includes(index) ? '#fff' : '#000',
}));

interface Tile {
  readonly cell: CellErrors;
  readonly ratio?: number;
  readonly paint?: Paint;
}

function tileText({ cell, ratio }: Tile): string {
  if (ratio === undefined) return cell.measured ? '–' : '✗';
  return ratio < 0.01 || ratio >= 100
    ? ratio.toExponential(0).replace('e+', 'e')
    : String(Number(ratio.toPrecision(2)));
}

function heatMap(title: string, tiles: readonly Tile[], paints: readonly Paint[]): HTMLElement {
  const position = { x: ({ cell }: Tile) => cell.at.Lambda, y: ({ cell }: Tile) => cell.at.psi };
  const axis = { labelAnchor: 'center', tickFormat: String, tickSize: 0 } as const;
  const plot = Plot.plot({
    width: plotWidth(),
    height: 280,
    marginTop: 4,
    marginRight: 2,
    marginLeft: 52,
    marginBottom: 38,
    style: { fontSize: '12px' },
    color: { type: 'identity' },
    x: { ...axis, label: 'Λ = U/S', domain: MAP_AXES.Lambda },
    y: { ...axis, label: 'n̄₀S', domain: MAP_AXES.psi.toReversed() },
    marks: [
      Plot.cell(tiles, {
        ...position,
        fill: ({ paint }: Tile) => paint?.fill ?? '#fff',
        title: ({ cell, paint }: Tile) => `N = ${cell.at.N}, U = ${cell.at.U}: ${paint?.label ?? 'no value'}`,
      }),
      Plot.text(tiles, {
        ...position,
        text: tileText,
        fill: ({ paint }: Tile) => paint?.ink ?? '#56616b',
        fontSize: 11,
      }),
    ],
  });
  const legend = paints.map(({ label, fill }) => ({
    label,
    swatch: svgElement('rect', { x: -6, y: -6, width: 12, height: 12, fill, stroke: '#b8c0c8' }),
  }));
  const rows = tiles.map(({ cell: { at }, ratio, paint }) => [
    at.model,
    at.N,
    at.U,
    at.S,
    at.Lambda,
    at.psi,
    ratio,
    paint?.label,
  ]);
  return element(
    'figure',
    '',
    ...framed(title, legend, plot, [['model', 'N', 'U', 'S', 'Lambda', 'n0S', 'ratio', 'class'], ...rows]),
  );
}

function bestTile(cell: CellErrors): Tile {
  const misses = THEORIES.map(({ id }) => Math.abs(Math.log(cell.ratios[id] ?? Infinity)));
  const best = misses.indexOf(Math.min(...misses));
  return misses[best] === Infinity
    ? { cell }
    : { cell, ratio: cell.ratios[THEORIES[best].id], paint: THEORY_PAINTS[best] };
}

export function startMap(section: Element): void {
  const all = dataIn(section, 'errors') as CellErrors[];
  whenChanged(section, (field) => {
    const cells = all.filter(({ at }) => at.model === field('model') && at.S === Number(field('S')));
    const where = `${field('model')}, S = ${field('S')}`;
    const best = cells.map(bestTile);
    return [
      heatMap(
        `The closest theory, and its ratio (${where})`,
        best,
        THEORY_PAINTS.filter((paint) => best.some((tile) => tile.paint === paint)),
      ),
      ...THEORIES.map(({ id, name }) =>
        heatMap(
          `${name} / measured (${where})`,
          cells.map((cell) => ({
            cell,
            ratio: cell.ratios[id],
            paint: BANDS.find(({ below }) => cell.ratios[id] < below),
          })),
          BANDS,
        ),
      ),
    ];
  });
}
