import { InputError, parseDecimal, quote } from '../../parameters/input.js';
import type { DiscreteModel } from '../../parameters/ratchet.js';
import { predictionLines } from '../../predict/lines.js';
import { predictor } from '../../predict/prediction.js';
import { dataIn, element, find } from './dom.js';
import { whenChanged } from './router.js';

export function startCalculator(section: HTMLElement): void {
  const predict = predictor(dataIn(section, 'tables') as Parameters<typeof predictor>[0]);
  const [output, problem] = [find(section, '.output'), find(section, '.error')];
  whenChanged(section, (fields) => {
    try {
      const [N, U, S] = ['N', 'U', 'S'].map((name) => {
        const number = parseDecimal(fields[name]);
        if (number === undefined) throw new InputError(`${name} must be a number, got ${quote(fields[name])}`);
        return number;
      });
      const lines = predictionLines(predict({ N, U, S, model: fields.model as DiscreteModel })).flatMap(
        ({ lines }) => lines,
      );
      find(section, '.answers').replaceChildren(
        ...lines.map(([name, time, remark]) =>
          element('div', '', element('dt', '', name), element('dd', '', element('b', '', time), remark)),
        ),
      );
      [output.hidden, problem.hidden] = [false, true];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      [output.hidden, problem.hidden, problem.textContent] = [true, false, error.message];
    }
  });
}
