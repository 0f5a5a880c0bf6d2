import { describeScope } from '../../conformance/describe.js';
import type { Conformance } from '../../conformance/result.js';
import { shellWord } from '../../formats/escape.js';
import { badge, markup, prose, type Section } from '../html.js';
import { evidenceFigures, evidenceTable } from './evidence.js';

export function conformancePane(check: Conformance): Section {
  const { verdict, parameters, seed, diagnosis, warnings, tests } = check;
  const subject = parameters.command ?? parameters.trajectory;
  return {
    id: 'check',
    title: 'Your simulator',
    body: markup`<div class="card verdict ${verdict}"><p class="headline">${badge(verdict)} as a ${parameters.model} model</p>
${diagnosis.map(({ message }) => markup`<p><b>Likely cause:</b> ${prose(message)}</p>`)}
<p>${subject && markup`<code>${subject.map(shellWord).join(' ')}</code> · `}Seed <code>${seed}</code></p>
${describeScope(check).map((sentence) => markup`<p>${prose(sentence)}</p>`)}
${warnings.map((warning) => markup`<p class="warning">${warning}</p>`)}</div>
${!parameters.trajectory && markup`<p>Your click times, with 95% error bars, over ours.</p>`}${evidenceFigures(tests)}${evidenceTable(tests)}`,
  };
}
