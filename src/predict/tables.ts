import { goldenRows } from '../../golden/read.js';
import type { PredictTables } from './best-estimate.js';

/** What the predictions read, as plain data that a page can carry. */
export function predictTables(): PredictTables {
  return { wkb: goldenRows('wkb-table'), corrections: goldenRows('corrections') };
}
