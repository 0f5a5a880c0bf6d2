import { latestChanges } from '../../../benchmarks/changes.js';
import { isMet } from '../../../benchmarks/goals.js';
import { lastFullRun, type BenchRun } from '../../../benchmarks/history.js';
import type { Verification } from '../../../properties/verify.js';
import type { Conformance } from '../../conformance/result.js';
import { formatNumber } from '../../formats/format.js';
import { badge, counted, markup, prose, type Content, type Markup } from '../html.js';
import { NOT_CHECKED, tally } from './claims.js';
import { failuresFirst } from './evidence.js';
import { changeBadge, familyId, NO_HISTORY } from './speed.js';

/** The overview is one screen. */
const MOST_LISTED = 3;

function shortList(items: readonly Content[], rest: string): Content {
  if (items.length === 0) return undefined;
  const more = items.length - MOST_LISTED;
  return markup`<ul>${items.slice(0, MOST_LISTED).map((item) => markup`<li>${item}</li>`)}${more > 0 && markup`<li><a href="${rest}">and ${more} more</a></li>`}</ul>`;
}

export function claimsCard(verification: Verification | undefined): Markup {
  if (!verification) return markup`<div class="card verdict" id="verdict">${NOT_CHECKED}</div>`;
  const { verdict, claims, seed, falseAlarmBudget, parameters } = verification;
  const trouble = failuresFirst(claims.filter((claim) => claim.verdict !== 'pass')).map(
    (claim) => markup`${badge(claim.verdict)} <a href="#claim-${claim.id}">${claim.id}</a>: ${prose(claim.statement)}`,
  );
  return markup`<div class="card verdict ${verdict}" id="verdict"><h3 class="headline">${badge(verdict)} <a href="#claims">${tally(claims)} claims hold</a></h3>
${shortList(trouble, '#claims?verdict=trouble')}
<p>${parameters.full ? 'Full' : 'Quick'} run with seed <code>${seed}</code>. Correct code fails at most once in ${formatNumber(1 / falseAlarmBudget)} runs.</p></div>`;
}

export function checkCard({ verdict, parameters, diagnosis }: Conformance): Markup {
  return markup`<div class="card verdict ${verdict}"><h3 class="headline">${badge(verdict)} <a href="#check">Your simulator</a></h3>
<p>Checked as a ${parameters.model} model.</p>${shortList(
    diagnosis.map(({ message }) => prose(message)),
    '#check',
  )}</div>`;
}

export function speedCard(history: readonly BenchRun[]): Markup {
  if (history.length === 0) return markup`<div class="card verdict">${NO_HISTORY}</div>`;
  const compared = latestChanges(history);
  const [slower, faster] = ['slower', 'faster'].map((kind) => compared.filter(({ change }) => change === kind));
  const changes = [...slower, ...faster].map(
    (result) => markup`${changeBadge(result)} <a href="#${familyId(result.family)}">${result.family}</a>`,
  );
  const goals = lastFullRun(history)?.goals ?? [];
  const missed = goals.filter((goal) => goal.value !== null && !isMet(goal)).length;
  const [verdict, word, headline] =
    slower.length > 0
      ? (['fail', 'slower', `${counted(slower.length, 'regression')} in speed`] as const)
      : compared.length > 0
        ? (['pass', 'steady', 'No benchmark is slower'] as const)
        : (['inconclusive', 'new', 'No earlier run to compare'] as const);
  return markup`<div class="card verdict ${verdict}" id="speed-changes"><h3 class="headline">${badge(verdict, word)} <a href="#history">${headline}</a></h3>
${shortList(changes, '#history')}
<p>${compared.length > 0 && `${compared.length - changes.length} of ${compared.length} families of benchmarks are within the noise. `}${goals.length > 0 && markup`<a href="#goals">${goals.filter(isMet).length} of ${counted(goals.length, 'goal')} met${missed > 0 && `, ${missed} missed`}</a>.`}</p></div>`;
}
