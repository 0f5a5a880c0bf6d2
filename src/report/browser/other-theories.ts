import type { Chart, Point } from '../../formats/chart.js';
import { formatNumber } from '../../formats/format.js';
import { asMoran, LIMITS } from '../../model/ratchet.js';
import { toTwoState, type TwoState } from '../../model/two-state.js';
import { predictionLines, type LineGroup } from '../../predict/lines.js';
import type { Prediction } from '../../predict/prediction.js';
import { sampledQsd } from '../../theory/balanced-chain.js';
import { hasWkb, wkbProbability } from '../../theory/wkb.js';
import { element, find } from './dom.js';
import { setChart } from './figures.js';

const MOST_POINTS = 400;
/** Of the peak. */
const VISIBLE = 1e-5;

function qsdChart(chain: TwoState): Chart {
  const { sizes, probabilities: exact } = sampledQsd(chain);
  const floor = VISIBLE * exact.reduce((a, b) => Math.max(a, b));
  const [first, last] = [exact.findIndex((y) => y > floor), exact.findLastIndex((y) => y > floor)];
  const stride = Math.ceil((last - first + 1) / MOST_POINTS);
  const points = (probabilityAt: (index: number) => number): Point[] =>
    Array.from({ length: Math.floor((last - first) / stride) + 1 }, (_, index) => first + index * stride)
      .map((index) => ({ x: sizes[index], y: probabilityAt(index) }))
      .filter(({ y }) => Number.isFinite(y));
  const wkb = hasWkb(chain) ? wkbProbability(chain) : undefined;
  return {
    title: `Quasi-stationary distribution of the two-state model, N = ${formatNumber(chain.N, 13)}`,
    x: { label: 'n₀ (individuals)' },
    y: { label: 'Probability' },
    series: [
      { name: 'exact', style: last - first < 30 ? 'dots' : 'line', points: points((index) => exact[index]) },
      ...(wkb ? [{ name: 'WKB', style: 'dashed', points: points((index) => wkb(sizes[index])) } as const] : []),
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

export function showOtherTheories(details: HTMLElement, prediction: Prediction): void {
  const { model, parameters, warnings, neverClicks } = prediction;
  find(details, '.theories').replaceChildren(
    element('table', '', ...predictionLines(prediction).slice(1).flatMap(groupRows)),
    ...warnings.map((warning) => element('p', 'warning', warning)),
  );
  const figure = find(details, 'figure');
  figure.hidden = neverClicks || parameters.N > LIMITS.exactN;
  if (!figure.hidden) setChart(figure, qsdChart(toTwoState(asMoran(model, parameters))));
}
