// The sections that the page's script fills in.
import { goldenRows } from '../../../golden/read.js';
import { MAP_AXES } from '../../../golden/map-grid.js';
import { DISCRETE_MODELS } from '../../parameters/ratchet.js';
import { theoryErrors } from '../../predict/theory-errors.js';
import { describeRange, THEORIES } from '../../theory/theories.js';
import { dataScript, markup, table, type Markup, type Section } from '../html.js';

function choice(label: string, name: string, options: readonly (string | number)[]): Markup {
  return markup`<label>${label} <select name="${name}">${options.map((option) => markup`<option>${option}</option>`)}</select></label>`;
}

export function calculatorSection(): Section {
  const input = (name: string, value: number): Markup =>
    markup`<label>${name} <input name="${name}" value="${value}" size="8" autocomplete="off"></label>`;
  return {
    id: 'calculator',
    title: 'Calculator',
    body: markup`<p>What <code>ratchet predict</code> says, computed in this page by the same code. Times are in generations.</p>
<form class="controls">${input('N', 1000)}${input('U', 0.1)}${input('S', 0.1)}${choice('Model', 'model', DISCRETE_MODELS)}</form>
<div class="output" aria-live="polite"></div>${dataScript('map', goldenRows('map'))}`,
  };
}

export function mapSection(): Section {
  return {
    id: 'map',
    title: 'Where each theory holds',
    body: markup`<p>Each cell is the theory's time divided by the measured time of the full ratchet: the first click or the interval, whichever the theory is about,
or the decay time where clicks are too rare to wait for. n̄₀S uses the model's own N.
Cells with N under 20, and Moran cells with N over 10,000, are left out. A ✗ was out of reach, and a dash means that the theory has no value there.</p>
<form class="controls">${choice('Model', 'model', DISCRETE_MODELS.toReversed())}${choice('S', 'S', MAP_AXES.S)}</form>
<div class="output figures"></div>${dataScript('errors', theoryErrors())}
${table(
  ['Theory', 'Within a factor 2, with ψ the n̄₀S of Wright-Fisher', 'Source'],
  THEORIES.map(({ name, range, source }) => [name, describeRange(range), source]),
)}`,
  };
}
