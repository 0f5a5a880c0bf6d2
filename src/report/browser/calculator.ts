import { InputError, parseDecimal, quote } from '../../parameters/input.js';
import { asMoran, type DiscreteModel } from '../../parameters/ratchet.js';
import { toTwoState, type TwoState } from '../../parameters/two-state.js';
import { predictionLines, type LineGroup } from '../../predict/lines.js';
import type { MapRow } from '../../predict/measured.js';
import { predictor } from '../../predict/prediction.js';
import type { Chart, Point } from '../../statistics/evidence.js';
import { quasiStationary } from '../../theory/quasi-stationary.js';
import { hasWkb, wkbQsd } from '../../theory/wkb.js';
import { drawChart } from './chart.js';
import { dataIn, element, whenChanged } from './dom.js';

const TYPING_MILLISECONDS = 150;
const MOST_POINTS = 400;
/** Of the peak. */
const VISIBLE = 1e-5;

function qsdChart(chain: TwoState): Chart {
  const exact = quasiStationary(chain).probabilities;
  const floor = VISIBLE * exact.reduce((a, b) => Math.max(a, b));
  const [first, last] = [exact.findIndex((y) => y > floor), exact.findLastIndex((y) => y > floor)];
  const stride = Math.ceil((last - first + 1) / MOST_POINTS);
  const points = (probabilities: Float64Array): Point[] =>
    Array.from({ length: Math.floor((last - first) / stride) + 1 }, (_, index) => first + index * stride)
      .map((x) => ({ x, y: probabilities[x] }))
      .filter(({ y }) => Number.isFinite(y));
  return {
    title: `Quasi-stationary distribution of the two-state model, N = ${chain.N}`,
    x: { label: 'n₀ (individuals)' },
    y: { label: 'Probability' },
    series: [
      { name: 'exact', style: last - first < 30 ? 'dots' : 'line', points: points(exact) },
      ...(hasWkb(chain) ? [{ name: 'WKB', style: 'dashed', points: points(wkbQsd(chain)) } as const] : []),
    ],
  };
}

function groupRows({ heading, lines }: LineGroup): HTMLElement[] {
  return [
    element('tr', '', Object.assign(element('th', '', heading), { colSpan: 3 })),
    ...lines.map(([name, time, remark]) =>
      element('tr', '', element('td', '', name), element('td', '', element('b', '', time)), element('td', '', remark)),
    ),
  ];
}

export function startCalculator(section: Element): void {
  const predict = predictor(dataIn(section, 'map') as MapRow[]);
  whenChanged(
    section,
    (field) => {
      try {
        const [N, U, S] = ['N', 'U', 'S'].map((name) => {
          const number = parseDecimal(field(name));
          if (number === undefined) throw new InputError(`${name} must be a number, got ${quote(field(name))}`);
          return number;
        });
        const prediction = predict({ N, U, S, model: field('model') as DiscreteModel });
        const warnings = prediction.warnings.map((warning) => element('p', 'warning', warning));
        if (prediction.neverClicks) return warnings;
        const times = element('table', '', ...predictionLines(prediction).flatMap(groupRows));
        const plot = element(
          'figure',
          '',
          ...drawChart(qsdChart(toTwoState(asMoran(prediction.model, prediction.parameters)))),
        );
        return [element('div', 'figures', times, element('div', '', plot, ...warnings))];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return [element('p', 'error', error.message)];
      }
    },
    TYPING_MILLISECONDS,
  );
}
