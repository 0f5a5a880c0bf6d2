import { familyChanges, latestChanges, LEAST_CHANGE, type FamilyChange } from '../../../benchmarks/changes.js';
import { isMet, type Goal } from '../../../benchmarks/goals.js';
import { lastFullRun, type BenchRun } from '../../../benchmarks/history.js';
import { describeRevision } from '../../../benchmarks/revision.js';
import type { Chart, Point, Series } from '../../formats/chart.js';
import { formatNumber, formatPercent, formatWithError } from '../../formats/format.js';
import { inOrderOfValues } from '../../plot/colours.js';
import { tracksOf, type Result, type Track } from '../benchmark-tracks.js';
import { badge, figures, markup, panes, table, type Content, type Markup, type Section } from '../html.js';

export const NO_HISTORY = markup`<p>The history has no runs yet. <code>ratchet bench</code> adds one.</p>`;

/** A goal's name says whom it is measured against. */
const isAgainstPeer = ({ name }: Goal): boolean => /C\+\+|NumPy|GSL/.test(name);

export const familyId = (family: string): string => `benchmark-${family.toLowerCase().replace(/\W+/g, '-')}`;

export function changeBadge({ change, ratio }: FamilyChange): Content {
  if (change === 'slower') return badge('fail', `${formatNumber(ratio, 2)} times slower`);
  return change && badge('pass', `${formatNumber(1 / ratio, 2)} times faster`);
}

function goalVerdict(goal: Goal): Markup {
  if (goal.value === null) return badge('inconclusive', 'not measured');
  return isMet(goal) ? badge('pass', 'met') : badge('fail', 'missed');
}

const LONGEST_BAR_EM = 7;

function goalTable(goals: readonly Goal[], hasBars: boolean): Markup {
  const isRatio = (goal: Goal): boolean => hasBars && goal.bound === 'at least';
  const longest = Math.max(...goals.filter(isRatio).map(({ value }) => value ?? 0));
  const bar = (value: number): Markup =>
    markup`<span class="bar" style="width:${((LONGEST_BAR_EM * value) / longest).toFixed(1)}em"></span>`;
  return table(
    ['Work', 'Measured', 'Goal', 'Verdict'],
    goals.map((goal) => [
      markup`${goal.name}${goal.note && markup`<br><small>${goal.note}</small>`}`,
      goal.value !== null &&
        markup`${isRatio(goal) && bar(goal.value)}<span><b>${formatNumber(goal.value, 3)}</b> ${goal.unit}</span>`,
      `${goal.bound} ${goal.goal}`,
      goalVerdict(goal),
    ]),
  );
}

function goalsPane(history: readonly BenchRun[]): Section {
  const run = lastFullRun(history);
  const others = run?.goals.filter((goal) => !isAgainstPeer(goal)) ?? [];
  return {
    id: 'goals',
    title: 'Peers and goals',
    body: run
      ? markup`<p>Each ratio is of times taken in turns in one run, on ${run.machine}, at commit ${describeRevision(run)}. U and S are ${run.parameters.U} and ${run.parameters.S} unless a row names others.</p>
<h3>Against the peers</h3>${goalTable(run.goals.filter(isAgainstPeer), true)}<h3>Other goals</h3>${goalTable(others, false)}`
      : markup`<p>No run has measured the goals. <code>ratchet bench</code> without <code>--only</code> does.</p>`,
  };
}

const TIME_UNITS = [
  ['ms', 1e6],
  ['µs', 1e3],
] as const;

function timeUnit({ nanoseconds }: Result): readonly [name: string, nanoseconds: number] {
  return TIME_UNITS.find(([, size]) => nanoseconds >= size) ?? ['ns', 1];
}

function timeText(result: Result, hasError: boolean): string {
  const [name, size] = timeUnit(result);
  const [mean, high] = [result.nanoseconds / size, result.high / size];
  return `${hasError ? formatWithError(mean, high - mean) : formatNumber(mean, 2)} ${name}`;
}

function trackChart(history: readonly BenchRun[], { results, latest }: Track): Chart {
  const [unit, size] = timeUnit(latest);
  const pointOf = ({ index, nanoseconds, low, high }: Result): Point => ({
    x: index + 1,
    y: nanoseconds / size,
    low: low / size,
    high: high / size,
  });
  const settings = [...new Set(results.map(({ setting }) => setting))];
  const measured = settings.flatMap((setting): Series[] => {
    const name = settings.length > 1 ? setting : 'mean, 95% interval';
    const points = results.filter((result) => result.setting === setting).map(pointOf);
    return [
      { name, style: 'line', points },
      { name, style: 'dots', points },
    ];
  });
  const slower = results.filter(({ isRegression }) => isRegression).map(pointOf);
  return {
    title: latest.name,
    x: { label: 'Run (commit)', names: history.map(describeRevision) },
    y: { label: `Time (${unit} a ${latest.unit})`, includes: [0] },
    series: [
      ...measured,
      ...(slower.length > 0 ? [{ name: 'regression', style: 'dots', symbol: 'times', points: slower } as const] : []),
    ],
  };
}

function judgement(found: FamilyChange | undefined): string {
  if (!found) return 'No run allows a comparison.';
  const ratio = `Against ${found.against}, it takes ${formatNumber(found.ratio, 3)} times as long as before`;
  return `${ratio}${found.change ? '' : ', which is within the noise'}.`;
}

function familyDetails(
  history: readonly BenchRun[],
  family: string,
  members: readonly Track[],
  found: FamilyChange | undefined,
): Markup {
  const order = inOrderOfValues(members.map(({ latest }) => latest.name));
  const tracks = members.toSorted((a, b) => order.indexOf(a.latest.name) - order.indexOf(b.latest.name));
  const rows = tracks.map(({ latest }) => [latest.name, `${timeText(latest, true)} a ${latest.unit}`]);
  return markup`<details class="benchmark" id="${familyId(family)}"><summary><b>${family}</b>${found && changeBadge(found)}
<small class="aside">${tracks.map(({ latest }) => timeText(latest, false)).join(', ')} a ${tracks[0].latest.unit}</small></summary>
<p>${judgement(found)}</p>
${table(['Benchmark', 'Latest'], rows)}${figures(tracks.map((track) => trackChart(history, track)))}</details>\n`;
}

function historyPane(history: readonly BenchRun[]): Section {
  const [tracks, changes, latest] = [tracksOf(history), familyChanges(history), latestChanges(history)];
  const families = [...new Set(tracks.map((track) => track.latest.family))];
  const runs = history.map((run, index) => [
    describeRevision(run),
    run.date.slice(0, 16).replace('T', ' '),
    run.machine,
    run.node,
    changes[index].filter(({ change }) => change === 'slower').map(({ family }) => markup`<div>${family}</div>`),
  ]);
  return {
    id: 'history',
    title: 'History',
    body: markup`<p>The times of different runs are drawn but never judged, since machines with one name can differ threefold.
A family of benchmarks is marked if the speed gate found it slower than the old build, or if it has slowed by more than ${formatPercent(LEAST_CHANGE - 1)} against the other families of its run.</p>
${families.map((family) =>
  familyDetails(
    history,
    family,
    tracks.filter((track) => track.latest.family === family),
    latest.find((found) => found.family === family),
  ),
)}
<h3>Runs</h3><p class="note">A + marks uncommitted changes.</p>${table(['Commit', 'Date (UTC)', 'Machine', 'Node', 'Regressions'], runs.toReversed())}`,
  };
}

export function speed(history: readonly BenchRun[]): Markup {
  return history.length === 0 ? NO_HISTORY : panes('Speed', [goalsPane(history), historyPane(history)]);
}
