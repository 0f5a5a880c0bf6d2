// The ratchet itself: one run as a film, and the most likely path to a click.
import { trace, type Census } from '../../ensemble/trace.js';
import { formatParameters } from '../../formats/format.js';
import { dataScript, markup, type Section } from '../html.js';

export interface Film {
  readonly subtitle: string;
  readonly censuses: readonly Census[];
}

/** About one click in 50 generations: five seconds of the film. */
const RUN = { model: 'wright-fisher', N: 200, U: 0.3, S: 0.1, generations: 300, seed: 1 } as const;

export function clickPane(): Section {
  const film: Film = { subtitle: `Wright-Fisher, ${formatParameters(RUN)}`, censuses: [...trace(RUN)] };
  const { model, N, U, S, generations, seed } = RUN;
  return {
    id: 'click',
    title: 'The ratchet clicks',
    body: markup`<div class="columns"><div id="film"><h3>One population</h3>
<p>Mutation pushes the classes to the right, and selection pushes back. When the fittest class dies out by chance, nothing restores it: that is a click.</p>
<div class="player"><button type="button">Play</button><input type="range" min="0" max="${generations}" value="0" aria-label="Generation" autocomplete="off"></div>
<figure class="normal"></figure>${dataScript('film', film)}
<p class="note">The same run: <code>ratchet simulate --model ${model} -N ${N} -U ${U} -S ${S} --seed ${seed} --generations ${generations} --trace run.csv</code></p></div></div>`,
  };
}
