import { formatNumber, formatParameters } from '../formats/format.js';
import type { ModelDescription } from '../model/description.js';
import { meanLoad, psiOf } from '../model/ratchet.js';
import { bestEstimator } from '../predict/best-estimate.js';
import { type FullRatchet } from '../predict/full-ratchet.js';
import { fullRatchetLines, predictionLines } from '../predict/lines.js';
import { predict } from '../predict/predict.js';
import { planPrediction, type PredictOptions } from '../predict/prediction.js';
import { predictTables } from '../predict/tables.js';
import { estimateWarnings } from '../predict/warnings.js';
import type { Verdict } from '../statistics/verdict.js';
import { columns, print, printJson, warningLines } from './terminal.js';
import { withYears } from '../model/time.js';
import { withTableValues } from '../tables/effects-table.js';

function heading(parameters: ModelDescription, { regime }: FullRatchet): string {
  const { model } = parameters;
  const scales = `Λ = ${formatNumber(meanLoad(parameters))}, ψ = ${formatNumber(psiOf(model, parameters))}`;
  if (parameters.effects) return `${model}, ${formatParameters(parameters)}; times in generations`;
  return `${model}, ${formatParameters(parameters)} (${scales}${regime ? `: ${regime.replaceAll('-', ' ')}` : ''}); times in generations`;
}

/** It solves no chain, so it is as quick at any N. */
function answer(flags: PredictOptions): string[] {
  const { parameters, fallTo } = planPrediction(withTableValues(flags));
  const fullRatchet = withYears(bestEstimator(predictTables())(parameters, fallTo), flags.generationTime);
  return [
    heading(parameters, fullRatchet),
    ...(parameters.U === 0 ? [] : columns(fullRatchetLines(fullRatchet, { ...parameters, fallTo }), '  ')),
    ...warningLines(estimateWarnings(parameters, fullRatchet, fallTo)),
  ];
}

function everything(flags: PredictOptions): string[] {
  const prediction = predict(flags);
  return [
    heading(prediction.parameters, prediction.fullRatchet),
    ...predictionLines(prediction).flatMap((group) => [group.heading, ...columns(group.lines, '  ')]),
    ...warningLines(prediction.warnings),
  ];
}

export function run(flags: PredictOptions & { json?: boolean; all?: boolean }): Verdict {
  if (flags.json) printJson(predict(flags));
  // Only the two-state model has a use for n₀.
  else print(...(flags.all || flags.n0 !== undefined ? everything(flags) : answer(flags)));
  return 'pass';
}
