import { isMet, type Goal } from '../../../benchmarks/goals.js';
import { regressions, type BenchRun } from '../../../benchmarks/history.js';
import type { Chart, Point, Series } from '../../statistics/evidence.js';
import { badge, figures, markup, table, type Markup, type Section } from '../html.js';

function goalRow(goal: Goal): (Markup | string)[] {
  const verdict =
    goal.value === null
      ? badge('inconclusive', 'not measured')
      : isMet(goal)
        ? badge('pass', 'met')
        : badge('fail', 'missed');
  return [
    goal.name,
    goal.value === null ? '' : `${goal.value} ${goal.unit}`,
    `${goal.bound} ${goal.goal}`,
    verdict,
    goal.note ?? '',
  ];
}

const commitOf = ({ commit, dirty }: BenchRun): string => `${commit?.slice(0, 7) ?? 'installed'}${dirty ? '+' : ''}`;

function familyChart(history: readonly BenchRun[], flagged: readonly string[][], family: string): Chart {
  const timings = history.flatMap((run, index) =>
    run.results.filter((result) => result.family === family).map((result) => ({ ...result, index })),
  );
  const pointOf = ({ index, nanoseconds, low, high }: (typeof timings)[number]): Point => ({
    x: index + 1,
    y: nanoseconds,
    low,
    high,
  });
  const series = [...new Set(timings.map(({ name }) => name))].flatMap((name): Series[] => {
    const points = timings.filter((timing) => timing.name === name).map(pointOf);
    const size = name.replace(`${family}, `, '');
    return [
      { name: size, style: 'line', points },
      { name: size, style: 'dots', points },
    ];
  });
  const slower = timings.filter(({ name, index }) => flagged[index].includes(name)).map(pointOf);
  return {
    title: family,
    x: { label: 'Run (commit)', names: history.map(commitOf) },
    y: { label: `Time (ns a ${timings[0].unit})`, log: true },
    series: [
      ...series,
      ...(slower.length > 0 ? [{ name: 'regression', style: 'dots', symbol: 'times', points: slower } as const] : []),
    ],
  };
}

export function benchmarksSection(history: readonly BenchRun[]): Section {
  const section = { id: 'speed', title: 'Speed' };
  if (history.length === 0)
    return { ...section, body: markup`<p>The history has no runs yet. <code>ratchet bench</code> adds one.</p>` };
  const flagged = history.map((_, index) => regressions(history, index));
  const latest = history.findLast(({ goals }) => goals.length > 0);
  const families = [...new Set(history.flatMap(({ results }) => results.map(({ family }) => family)))];
  const runs = history.map((run, index) => [
    index + 1,
    commitOf(run),
    run.date.slice(0, 16).replace('T', ' '),
    run.machine,
    run.node,
    flagged[index].map((name) => markup`${badge('fail', name)} `),
  ]);
  return {
    ...section,
    body: markup`${latest && markup`<h3>Goals and peers</h3><p>At U = S = 0.1, on ${latest.machine}, commit ${commitOf(latest)}.</p>${table(['Work', 'Measured', 'Goal', 'Verdict', 'Note'], latest.goals.map(goalRow))}`}
<h3>Across commits</h3><p>Means with their 95% intervals. A regression is more than 15% slower than the last run on the same machine. A + marks uncommitted changes.</p>
${table(['Run', 'Commit', 'Date (UTC)', 'Machine', 'Node', 'Regressions'], runs)}${figures(families.map((family) => familyChart(history, flagged, family)))}`,
  };
}
