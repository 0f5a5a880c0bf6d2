import type { Conformance } from '../../conformance/check.js';
import { shellWord } from '../../formats/escape.js';
import { formatPercent } from '../../formats/format.js';
import { badge, markup, prose, type Section } from '../html.js';
import { evidenceFigures, evidenceTable } from './evidence.js';

export function conformancePane(check: Conformance): Section {
  const { verdict, parameters, seed, detects, power, diagnosis, warnings, tests } = check;
  return {
    id: 'check',
    title: 'Your simulator',
    body: markup`<div class="card verdict ${verdict}"><p class="headline">${badge(verdict)} as a ${parameters.model} model</p>
${diagnosis.map(({ message }) => markup`<p><b>Likely cause:</b> ${prose(message)}</p>`)}
${parameters.command ? markup`<p><code>${parameters.command.map(shellWord).join(' ')}</code></p>` : undefined}
<p>Seed <code>${seed}</code>. An error of ${formatPercent(detects)} in the mean would be caught with power ${power}.</p>
${warnings.map((warning) => markup`<p class="warning">${warning}</p>`)}</div>
<p>Your click times, with 95% error bars, over ours.</p>${evidenceFigures(tests)}${evidenceTable(tests)}`,
  };
}
