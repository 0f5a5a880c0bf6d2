import { goldenRows } from '../../golden/read.js';
import { predictor, type Prediction, type PredictOptions } from './prediction.js';

let predictFromMap: ReturnType<typeof predictor> | undefined;

/** What theory and the stored measurements say of a ratchet. */
export function predict(options: PredictOptions): Prediction {
  predictFromMap ??= predictor(goldenRows('map'));
  return predictFromMap(options);
}
