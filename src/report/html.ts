import { escapeMarkup } from '../formats/escape.js';
import type { Chart } from '../statistics/evidence.js';
import type { Verdict } from '../statistics/verdict.js';

/** Markup that we wrote. Anything else is escaped when it is put into a page. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | undefined | false | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(render).join('');
  return content === undefined || content === false ? '' : escapeMarkup(String(content));
}

export function markup(strings: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(strings.map((text, index) => text + render(contents[index])).join(''));
}

/** Data for the page's script. Without "<" it cannot end its element. */
export function dataScript(name: string, data: unknown): Markup {
  return markup`<script type="application/json" data-name="${name}">${new Markup(JSON.stringify(data).replaceAll('<', '\\u003c'))}</script>`;
}

export function figure(chart: Chart): Markup {
  return markup`<figure class="chart">${dataScript('chart', chart)}</figure>`;
}

export function figures(charts: readonly Chart[]): Markup {
  return markup`<div class="figures">${charts.map(figure)}</div>`;
}

const SIGNS: Record<Verdict, string> = { pass: '✓', fail: '✗', inconclusive: '?' };

/** A sign and a word, so that colour is never the only cue. */
export function badge(verdict: Verdict, word: string = verdict): Markup {
  return markup`<span class="badge ${verdict}">${SIGNS[verdict]} ${word}</span>`;
}

export function table(headings: readonly string[], rows: readonly (readonly Content[])[]): Markup {
  return markup`<div class="scroll"><table><thead><tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr></thead>
<tbody>${rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`)}</tbody></table></div>`;
}

/** Shows `words between backticks` as code. */
export function prose(text: string): Content {
  return text.split('`').map((part, index) => (index % 2 ? markup`<code>${part}</code>` : part));
}

export interface Section {
  readonly id: string;
  readonly title: string;
  readonly body: Markup;
}
