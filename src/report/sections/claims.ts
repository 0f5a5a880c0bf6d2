import type { ClaimResult, Verification } from '../../../properties/verify.js';
import { formatNumber } from '../../formats/format.js';
import { describeEvidence, describePower, describeResult, type Evidence } from '../../statistics/evidence.js';
import { POWER } from '../../statistics/verdict.js';
import { badge, figures, markup, prose, table, type Markup, type Section } from '../html.js';

export function evidenceTable(evidence: readonly Evidence[]): Markup {
  return table(
    ['Check', 'Result and margin', 'Samples', `Catches, with power ${POWER}`, 'Verdict'],
    evidence.map((item) => [
      item.label,
      [describeResult(item), item.note && `; ${item.note}`],
      item.samples?.toLocaleString('en'),
      describePower(item) ?? 'anything past the margin',
      badge(item.verdict),
    ]),
  );
}

export function evidenceFigures(evidence: readonly Evidence[]): Markup {
  return figures(evidence.flatMap(({ chart }) => chart ?? []));
}

function claimDetails({ id, verdict, statement, equation, evidence, replay }: ClaimResult): Markup {
  return markup`<details class="claim" id="claim-${id}" ${verdict !== 'pass' && 'open'}>
<summary>${badge(verdict)} <span>${prose(statement)} <small>${id} · ${equation}</small></span></summary>
${evidenceTable(evidence)}${evidenceFigures(evidence)}<p>Replay: <code>${replay}</code></p></details>\n`;
}

export function claimsGlance({ verdict, claims, seed, falseAlarmBudget, parameters }: Verification): Markup {
  const passed = claims.filter((claim) => claim.verdict === 'pass').length;
  return markup`<div class="glance ${verdict}" id="verdict"><p class="headline">${badge(verdict)} ${passed} of ${claims.length} claims hold</p>
<p class="squares">${claims.map((claim) => markup`<a class="${claim.verdict}" href="#claim-${claim.id}" title="${claim.id}: ${claim.verdict}" aria-label="${claim.id}: ${claim.verdict}"></a>`)}</p>
<p>${parameters.full ? 'Full' : 'Quick'} run with seed <code>${seed}</code>. Correct code fails at most once in ${formatNumber(1 / falseAlarmBudget)} runs.</p></div>`;
}

export function claimsSection({ claims }: Verification): Section {
  const topics = [...new Set(claims.map(({ topic }) => topic))];
  return {
    id: 'claims',
    title: 'Claims',
    body: markup`<p>Open a claim for its evidence, margin and power.</p>
${topics.map((topic) => markup`<h3>${topic}</h3>${claims.filter((claim) => claim.topic === topic).map(claimDetails)}`)}`,
  };
}

export function errataSection({ claims }: Verification): Section | undefined {
  const errata = claims.filter(({ id }) => id.startsWith('erratum-'));
  if (errata.length === 0) return undefined;
  const rows = errata.map(({ id, equation, statement, evidence, verdict }) => [
    markup`<a href="#claim-${id}">${equation}</a>`,
    statement,
    markup`<ul>${evidence.filter(({ test }) => test !== 'property').map((item) => markup`<li>${item.test === 'error' ? describeEvidence(item) : markup`${item.label}: <b>${formatNumber(item.estimate ?? NaN, 5)}</b>`}</li>`)}</ul>`,
    badge(verdict, verdict === 'pass' ? 'confirmed' : verdict),
  ]);
  return {
    id: 'errata',
    title: 'Errata',
    body: markup`<p>Misprints of the preprint, arXiv:1302.3439. The journal version was not compared.</p>${table(['Where', 'What', 'Measured effect', 'Verdict'], rows)}`,
  };
}
