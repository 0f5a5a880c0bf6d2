import { goldenRows } from '../../../golden/read.js';
import { DISCRETE_MODELS } from '../../parameters/ratchet.js';
import { choice, dataScript, markup, textField, type Markup } from '../html.js';
import { modelName } from '../names.js';

/** The page's script fills it in. */
export function calculator(): Markup {
  const models = DISCRETE_MODELS.toReversed().map((model) => [model, modelName(model)] as const);
  return markup`<form class="controls" data-address="calculator">${choice('Model', 'model', models)}${textField('N, individuals', 'N', '1e5')}${textField('U, mutations a birth', 'U', '0.1')}${textField('S, cost of each', 'S', '0.01')}</form>
<p class="error" role="alert" hidden></p>
<div class="output"><dl class="answers" aria-live="polite"></dl></div>${dataScript('tables', goldenRows('map'))}`;
}
