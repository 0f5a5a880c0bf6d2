import type { Chart } from '../../formats/chart.js';
import { formatNumber, formatPowerEstimate } from '../../formats/format.js';
import { InputError } from '../../input/checks.js';
import { meanLoad, psiOf } from '../../model/ratchet.js';
import { bestEstimator, type FullRatchet, type PredictTables } from '../../predict/best-estimate.js';
import { fullRatchetLines, type Line } from '../../predict/lines.js';
import { predictor } from '../../predict/prediction.js';
import { scanner, type Scan } from '../../predict/scanning.js';
import { estimateWarnings } from '../../predict/warnings.js';
import { fateChart, plottedTime } from '../fate-chart.js';
import { regimeName } from '../names.js';
import { dataIn, element, find } from './dom.js';
import { setChart } from './figures.js';
import { showOtherTheories } from './other-theories.js';
import { commandFor, questionOf, scanOptions, type Question, type Varied } from './question.js';
import { whenChanged, type Fields } from './router.js';

function timeLines(question: Question, fate: FullRatchet): Line[] {
  const [interval, firstClick, loss, ...fall] = fullRatchetLines(fate, question.fallTo ?? null);
  const named = (name: string, [, value, remark]: Line): Line => [name, value, remark];
  return [
    named('Generations between clicks', interval),
    ...fall.map((line) => named(`Generations until mean fitness is under ${question.fallTo}`, line)),
    named('Generations to the first click', firstClick),
    named('Loss of fitness', loss),
  ];
}

function regimeLines(question: Question, { regime }: FullRatchet): Line[] {
  const scales = `Λ = ${formatNumber(meanLoad(question), 3)}, ψ = ${formatNumber(psiOf(question.model, question), 3)}`;
  return regime ? [['Regime', regimeName(regime), question.S > 0 ? scales : '']] : [];
}

function worstLines(scan: Scan): Line[] {
  const { worst, fallTo, rows } = scan;
  const estimate = worst && plottedTime(scan, worst.fullRatchet);
  if (!estimate) return [];
  const time = `${formatPowerEstimate(estimate.time, estimate.errorLog10)} generations ${fallTo ? 'for the fall' : 'between clicks'}`;
  const isAtEnd = [rows[0].S, rows[rows.length - 1].S].includes(worst.S);
  return [
    ['The most harmful S', formatNumber(worst.S, 2), `${time}${isAtEnd ? '; a worse S may lie beyond the range' : ''}`],
  ];
}

function answer([name, value, remark]: Line): HTMLElement {
  return element(
    'div',
    '',
    element('dt', '', name),
    element('dd', '', element('b', '', value), ' ', element('small', '', remark)),
  );
}

function chartWithQuestion(scan: Scan, question: Question, fate: FullRatchet): Chart {
  const chart = fateChart(scan);
  const [x, y] = [question[scan.varied], plottedTime(scan, fate)?.time.log10];
  if (x === 0 || y === undefined) return chart;
  return {
    ...chart,
    series: [...chart.series, { name: 'your population', style: 'dots', symbol: 'times', points: [{ x, y }] }],
  };
}

export function startCalculator(section: HTMLElement): void {
  const tables = dataIn(section, 'tables') as PredictTables;
  const [estimate, predict, scan] = [bestEstimator(tables), predictor(tables), scanner(tables)];
  const [output, problem, figure] = ['.output', '.error', '.result figure'].map((part) => find(section, part));
  const details = find<HTMLDetailsElement>(section, 'details');
  let question: Question | undefined;

  function showDetails(): void {
    if (details.open && question) showOtherTheories(details, predict(question));
  }

  function show(fields: Fields): void {
    question = questionOf(fields);
    const fate = estimate(question, question.fallTo);
    const plotted = scanOptions(question, fields.against as Varied);
    const overS = scan(scanOptions(question, 'S'));
    const lines = [...timeLines(question, fate), ...regimeLines(question, fate), ...worstLines(overS)];
    find(section, '.answers').replaceChildren(...lines.map(answer));
    const warnings = estimateWarnings(question, fate, question.fallTo);
    find(section, '.warnings').replaceChildren(...warnings.map((warning) => element('p', 'warning', warning)));
    const [first, second] = section.querySelectorAll('.commands code');
    [first.textContent, second.textContent] = [commandFor('predict', question), commandFor('scan', plotted)];
    figure.hidden = question.U === 0 && fields.against !== 'U';
    setChart(figure, chartWithQuestion(fields.against === 'S' ? overS : scan(plotted), question, fate));
    showDetails();
  }

  details.addEventListener('toggle', showDetails);
  whenChanged(section, (fields) => {
    try {
      [output.hidden, problem.hidden] = [false, true];
      show(fields);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      [output.hidden, problem.hidden, problem.textContent] = [true, false, error.message];
    }
  });
}
