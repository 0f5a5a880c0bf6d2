// The command that measures what a prediction could not vouch for.
import { shellWord } from '../formats/escape.js';
import { formatNumber } from '../formats/format.js';
import type { ModelDescription } from '../model/description.js';

/** A table's values would bury the advice. */
const LONGEST_SPREAD = 300;

function populationFlags({ model, N, U, effects, S }: ModelDescription): string {
  const cost =
    effects === undefined ? `-S ${S}` : `--effects ${effects.length > LONGEST_SPREAD ? 'SPREAD' : shellWord(effects)}`;
  return `--model ${model} -N ${formatNumber(N, 13)} -U ${U} ${cost}`;
}

export function simulateCommand(description: ModelDescription, measure: string): string {
  return `ratchet simulate ${populationFlags(description)} --measure ${measure} --rel-error 0.05`;
}

export function rateCommand(description: ModelDescription): string {
  return `ratchet rate ${populationFlags(description)}`;
}
