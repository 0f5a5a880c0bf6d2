// What the calculator's form asks, as options of `predict` and `scan`, and as their commands.
import { formatNumber } from '../../formats/format.js';
import { InputError, parseDecimal, quote } from '../../input/checks.js';
import { byName, NUMBER_NAMES, PARAMETERS } from '../../model/parameters.js';
import { LIMITS, type DiscreteModel, type RatchetParameters } from '../../model/ratchet.js';
import { MEASURED_RANGE } from '../../predict/best-estimate.js';
import { planPrediction } from '../../predict/prediction.js';
import type { ScanOptions } from '../../predict/scanning.js';
import type { Fields } from './router.js';

export type Varied = keyof RatchetParameters;

export interface Question extends RatchetParameters {
  readonly model: DiscreteModel;
  readonly fallTo?: number;
}

function numberIn(name: string, text: string): number {
  const number = parseDecimal(text);
  if (number === undefined) throw new InputError(`${name} must be a number, got ${quote(text)}`);
  return number;
}

export function questionOf(fields: Fields): Question {
  const numbers = byName(NUMBER_NAMES, (name) => numberIn(name, fields[name]));
  const fallTo = fields.fallTo === '' ? undefined : numberIn('The mean fitness', fields.fallTo);
  return { ...planPrediction({ ...numbers, fallTo, model: fields.model as DiscreteModel }).parameters, fallTo };
}

/** The range in which the error is known, widened to hold the question's own value. */
export function scanOptions(question: Question, varied: Varied): ScanOptions {
  const { leastN, mostU, mostS, mostLambda } = MEASURED_RANGE;
  const [from, to] = {
    N: [leastN, LIMITS.simulatedN],
    U: [1e-6, mostU],
    S: [Math.min(1e-3, Number((question.U / mostLambda).toPrecision(12))) || 1e-6, mostS],
  }[varied];
  return { ...question, [varied]: [Math.min(from, question[varied] || from), Math.max(to, question[varied])] };
}

/** With every digit, so that the command has the same inputs. */
function inFull(value: number): string {
  const short = formatNumber(value, 15);
  return Number(short) === value ? short : String(value);
}

export function commandFor(name: 'predict' | 'scan', options: ScanOptions): string {
  const { model, fallTo } = options;
  const numbers = NUMBER_NAMES.map((name) => [PARAMETERS[name].flag.split(' ')[0], options[name]] as const);
  const flags = [...numbers, ['--fall-to', fallTo] as const].flatMap(([flag, value]) =>
    value === undefined ? [] : [`${flag} ${[value].flat().map(inFull).join(':')}`],
  );
  return `ratchet ${name} --model ${model} ${flags.join(' ')}${name === 'scan' ? ' --plot fate.svg' : ''}`;
}
