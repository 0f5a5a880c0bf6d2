// Times one benchmark in turns with its yardstick, and prints that and the calibration as JSON.
//   node time-one.js NAME
import { CASES } from './cases.js';
import { kindOf } from './kinds.js';
import { timeWork } from './timing.js';
import { CALIBRATION, YARDSTICKS } from './yardsticks.js';

const MILLISECONDS = { benchmark: 240, calibration: 15 };

const [benchmark] = CASES.filter(({ name }) => name === process.argv[2]);
const timing = timeWork(benchmark, MILLISECONDS.benchmark, YARDSTICKS[kindOf(benchmark.family)]);
console.log(JSON.stringify({ timing, calibration: timeWork(CALIBRATION, MILLISECONDS.calibration).nanoseconds }));
