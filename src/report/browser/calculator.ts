import type { Chart } from '../../formats/chart.js';
import { formatNumber, formatPowerEstimate } from '../../formats/format.js';
import { InputError } from '../../input/checks.js';
import { meanLoad, psiOf } from '../../model/ratchet.js';
import { bestEstimator, type PredictTables } from '../../predict/best-estimate.js';
import { type FullRatchet } from '../../predict/full-ratchet.js';
import { estimateLine, harmLines, lossLine, type Line } from '../../predict/lines.js';
import { predictor } from '../../predict/prediction.js';
import { scanner, type Scan } from '../../predict/scanning.js';
import { worstCaseOf } from '../../predict/worst-cases.js';
import { estimateWarnings } from '../../predict/warnings.js';
import { fateChart, plottedTime } from '../fate-chart.js';
import { regimeName } from '../names.js';
import { dataIn, element, find } from './dom.js';
import { setChart } from './figures.js';
import { showOtherTheories } from './other-theories.js';
import { commandFor, optionsOf, questionOf, scanOptions, type Question, type Varied } from './question.js';
import { whenChanged, type Fields } from './router.js';

function timeLines(question: Question, fate: FullRatchet): Line[] {
  const { effects, fallTo, offspring } = question;
  const named = (name: string, [, value, remark]: Line): Line => [name, value, remark];
  return [
    ...(effects ? [] : [estimateLine('Generations between clicks', fate.interval)]),
    ...(offspring ? [estimateLine('Generations until extinction', fate.extinctionTime)] : []),
    ...(fallTo ? [estimateLine(`Generations until mean fitness is under ${fallTo}`, fate.fallTime)] : []),
    ...(effects ? [] : [estimateLine('Generations to the first click', fate.firstClick)]),
    named('Loss of fitness', lossLine(fate)),
    ...(effects ? harmLines(fate).map((line) => named('The harmful costs', line)) : []),
  ];
}

function regimeLines(question: Question, { regime }: FullRatchet): Line[] {
  const scales = `Λ = ${formatNumber(meanLoad(question), 3)}, ψ = ${formatNumber(psiOf(question.model, question), 3)}`;
  return regime ? [['Regime', regimeName(regime), question.S > 0 ? scales : '']] : [];
}

function worstLines(scan: Scan): Line[] {
  const worst = worstCaseOf(scan);
  const estimate = worst && plottedTime(scan, worst.fullRatchet);
  if (!estimate) return [];
  const time = `${formatPowerEstimate(estimate.time, estimate.errorLog10)} generations ${scan.soonestExtinction ? 'until extinction' : scan.soonestFall ? 'for the fall' : 'between clicks'}`;
  const isAtEnd = [scan.rows[0].S, scan.rows.at(-1)?.S].includes(worst.S);
  return [
    [`The ${worst.what}`, formatNumber(worst.S, 2), `${time}${isAtEnd ? '; a worse S may lie beyond the range' : ''}`],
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
  const [x, y] = [question[scan.varied as Varied], plottedTime(scan, fate)?.time.log10];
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
    details.hidden = question?.effects !== undefined;
    if (details.open && question && !question.effects) showOtherTheories(details, predict(optionsOf(question)));
  }

  function show(fields: Fields): void {
    const doubts: string[] = [];
    question = questionOf(fields, (doubt) => doubts.push(doubt));
    const fate = estimate(question, question.fallTo);
    const against = (question.effects && fields.against === 'S' ? 'N' : fields.against) as Varied;
    const plotted = scanOptions(question, against);
    const overS = question.effects ? undefined : scan(scanOptions(question, 'S'));
    const lines = [...timeLines(question, fate), ...regimeLines(question, fate), ...(overS ? worstLines(overS) : [])];
    find(section, '.answers').replaceChildren(...lines.map(answer));
    const warnings = [...doubts, ...estimateWarnings(question, fate, question.fallTo)];
    find(section, '.warnings').replaceChildren(...warnings.map((warning) => element('p', 'warning', warning)));
    const [first, second] = section.querySelectorAll('.commands code');
    [first.textContent, second.textContent] = [commandFor('predict', optionsOf(question)), commandFor('scan', plotted)];
    figure.hidden = question.U === 0 && fields.against !== 'U';
    setChart(figure, chartWithQuestion(against === 'S' && overS ? overS : scan(plotted), question, fate));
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
