import { predictor, type Prediction, type PredictOptions } from './prediction.js';
import { predictTables } from './tables.js';

let predictFromTables: ReturnType<typeof predictor> | undefined;

/** What theory and the stored measurements say of a ratchet. */
export function predict(options: PredictOptions): Prediction {
  predictFromTables ??= predictor(predictTables());
  return predictFromTables(options);
}
