import { formatNumber, formatParameters } from '../formats/format.js';
import { meanLoad, psiOf } from '../parameters/ratchet.js';
import { predictionLines } from '../predict/lines.js';
import { predict } from '../predict/predict.js';
import type { Prediction, PredictOptions } from '../predict/prediction.js';
import type { Verdict } from '../statistics/verdict.js';
import { columns, print, printJson, warningLines } from './terminal.js';

function describe(prediction: Prediction): string[] {
  const { model, parameters, warnings } = prediction;
  const scales = `Λ = ${formatNumber(meanLoad(parameters))}, ψ = ${formatNumber(psiOf(model, parameters))}`;
  return [
    `${model}, ${formatParameters(parameters)} (${scales}); times in generations`,
    ...predictionLines(prediction).flatMap(({ heading, lines }) => [heading, ...columns(lines, '  ')]),
    ...warningLines(warnings),
  ];
}

export function run(flags: PredictOptions & { json?: boolean }): Verdict {
  const prediction = predict(flags);
  if (flags.json) printJson(prediction);
  else print(...describe(prediction));
  return 'pass';
}
