import type { Conformance } from '../../conformance/check.js';
import { shellWord } from '../../formats/escape.js';
import { formatPercent } from '../../formats/format.js';
import { badge, markup, type Section } from '../html.js';
import { evidenceFigures, evidenceTable } from './claims.js';

export function conformanceSection({
  verdict,
  parameters,
  seed,
  detects,
  power,
  diagnosis,
  warnings,
  tests,
}: Conformance): Section {
  return {
    id: 'check',
    title: 'Your simulator',
    body: markup`<div class="glance ${verdict}"><p class="headline">${badge(verdict)} as a ${parameters.model} model</p>
${parameters.command ? markup`<p><code>${parameters.command.map(shellWord).join(' ')}</code></p>` : undefined}
<p>Seed <code>${seed}</code>. An error of ${formatPercent(detects)} in the mean would be caught with power ${power}.</p>
${diagnosis.map(({ message }) => markup`<p><b>Likely cause:</b> ${message}</p>`)}${warnings.map((warning) => markup`<p>${warning}</p>`)}</div>
<p>Your click times, with 95% error bars, over ours.</p>${evidenceFigures(tests)}${evidenceTable(tests)}`,
  };
}
