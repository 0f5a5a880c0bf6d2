import type { Chart } from '../../statistics/evidence.js';
import { startCalculator } from './calculator.js';
import { drawChart } from './chart.js';
import { dataIn, downloadButton } from './dom.js';
import { startMap } from './map.js';

for (const section of document.querySelectorAll('#calculator')) startCalculator(section);
for (const section of document.querySelectorAll('#map')) startMap(section);
for (const figure of document.querySelectorAll('figure.chart'))
  figure.append(...drawChart(dataIn(figure, 'chart') as Chart));

document
  .querySelector('footer')
  ?.append(
    downloadButton('Download all results as JSON', 'ratchet-results.json', () =>
      JSON.stringify(dataIn(document, 'results'), null, 2),
    ),
  );

function openLinkedClaim(): void {
  const target = document.getElementById(location.hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
}
addEventListener('hashchange', openLinkedClaim);
openLinkedClaim();
