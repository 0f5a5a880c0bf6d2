import { FAULTS } from '../../../properties/faults.js';
import { markup, table, type Section } from '../html.js';

export function faultsSection(): Section {
  const rows = FAULTS.map(({ description, kind, caughtBy }) => [
    description,
    kind,
    caughtBy.map((id) => markup`<a href="#claim-${id}">${id}</a> `),
  ]);
  return {
    id: 'faults',
    title: 'Faults caught',
    body: markup`<p>The package's tests plant each of these ${FAULTS.length} faults in a copy of the code, and require each claim named to fail. Other claims may catch it too.</p>
${table(['Fault', 'In', 'Caught by'], rows)}`,
  };
}
