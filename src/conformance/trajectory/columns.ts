// Tells what a trajectory's columns are: from --columns, from the header, or from the shape of the first rows.
import { bareName, InputError, parseDecimal, quote } from '../../parameters/input.js';
import { total } from '../../theory/distributions.js';

const NAMES = {
  generation: /^(gen(eration)?s?(no|num|number)?|g|t|time|ticks?|cycle|(time)?steps?|iter(ation)?)$/,
  replicate: /^(rep(licate|lica|etition)?|run|seed|trial|sim(ulation)?)(s|id|no|num|number)?$/,
  mutations: /^(k|load|(mut(ation)?)?class|(n|num|numberof)?mut(ation)?s?|mut(ation)?(count|load))$/,
  count: /^(counts?|n|nk|xk|number|(n|num)?(individuals|inds?)|freq(uency)?|fraction|proportion|share|abundance)$/,
  best: /^((best|fittest|leastloaded)(class|k)?|llc|clicks|kmin|min(imum)?(k|load|class|mut(ation)?s?)?)$/,
  mean: /^(kbar|kmean|(mean|avg|average)(k|load|count|class|n?mut(ation)?s?)?)$/,
  classes: /^(classes|frequencies|histogram)$/,
} as const;

type Role = keyof typeof NAMES;

/** The column of each, from 0. */
export interface Columns extends Partial<Record<Exclude<Role, 'classes'>, number>> {
  /** Wide form: a column for each class from `first` on, up to `end` or the end of the row. */
  readonly classes?: {
    readonly from: number;
    readonly end: number;
    readonly first: number;
    /** The class of each column, where they are in another order, as n1, n10, n2 are. */
    readonly scattered?: readonly { readonly at: number; readonly load: number }[];
  };
}

const HOW_TO_NAME =
  'name them in order with --columns, such as generation,mutations,count or replicate,generation,classes or generation,skip,best,mean';

export function askForColumns(problem: string): InputError {
  return new InputError(`${problem}; ${HOW_TO_NAME}`);
}

function roleOf(name: string): Role | undefined {
  const bare = bareName(name).replace(/\(.*\)$|…/, '');
  return (Object.keys(NAMES) as Role[]).find((role) => NAMES[role].test(bare));
}

/** Such as n0, class_3, x[2], 7 or n9+. */
const NUMBERED = /^(\D*?)[>=≥]*(\d+)(?:\.0+)?[\])+]?(?:plus|ormore|up)?$/;

/** The largest set of columns whose names differ in their number alone. */
function numberedColumns(names: readonly string[]): Columns['classes'] {
  const sets = new Map<string, { at: number; load: number }[]>();
  for (const [at, name] of names.entries()) {
    const [, stem, digits] = NUMBERED.exec(name.toLowerCase().replace(/[ _]/g, '')) ?? [];
    if (digits && !sets.get(stem)?.push({ at, load: Number(digits) })) sets.set(stem, [{ at, load: Number(digits) }]);
  }
  const [set = []] = [...sets.values()].sort((first, second) => second.length - first.length);
  if (set.length < 2) return undefined;
  const [{ at: from, load: first }, end] = [set[0], set[set.length - 1].at + 1];
  if (set.every(({ at, load }, index) => at === from + index && load === first + index))
    return { from, end: end === names.length ? Infinity : end, first };
  if (new Set(set.map(({ load }) => load)).size < set.length)
    throw askForColumns('two columns are named for one class');
  return { from, end, first, scattered: set };
}

/** Nothing, if the names make up no form that we read. */
function byNames(names: readonly string[]): Columns | undefined {
  const roles = names.map(roleOf);
  const only = (role: Role): number | undefined => {
    let found = [...names.keys()].filter((at) => roles[at] === role);
    // Beside a better name, N is the size of the population, and the seed a label of the replicate.
    const sure = found.filter((at) => !/^(N|[Ss]eed)$/.test(names[at]));
    if (sure.length > 0) found = sure;
    if (found.length > 1)
      throw askForColumns(`${found.map((at) => quote(names[at])).join(' and ')} could each be the ${role}`);
    return found.at(0);
  };
  const shared = { generation: only('generation'), replicate: only('replicate'), best: only('best') };
  const last = names.length - 1;
  const isOpenEnded = roles[last] === 'classes' || /^(counts|n_?0)(\.\.\.|…)?$/i.test(names[last]);
  const classes = numberedColumns(names);
  if (classes) return { ...shared, classes };
  if (roles.includes('mutations') && roles.includes('count'))
    return { ...shared, mutations: only('mutations'), count: only('count') };
  if (isOpenEnded) return { ...shared, classes: { from: last, end: Infinity, first: 0 } };
  const mean = only('mean');
  return (shared.best ?? mean) === undefined ? undefined : { ...shared, mean };
}

const SKIP = /^(skip|ignore|_|-|)$/i;

/** They stand for the header, or pick from it: by role=name, or by the names of a long form in its order. */
export function givenColumns(given: readonly string[], header: readonly string[] = []): Columns {
  const words = given.map((word) => word.trim());
  const placeOf = (name: string): number => header.findIndex((cell) => bareName(cell) === bareName(name));
  const isKnown = (word: string): boolean => SKIP.test(word) || roleOf(word) !== undefined || NUMBERED.test(word);
  const picks = words.every((word) => !SKIP.test(word) && placeOf(word) >= 0);
  const longForm = ['replicate', 'generation', 'mutations', 'count'].slice(-words.length);
  const names = words.some((word) => word.includes('=')) || picks ? header.map(() => '') : words;
  if (names !== words) {
    for (const [index, word] of words.entries()) {
      const role = words.every(isKnown) ? word : (longForm[index] ?? word);
      const [name, column] = word.includes('=') ? word.split('=') : [role, word];
      const at = placeOf(column) >= 0 ? placeOf(column) : (parseDecimal(column) ?? 0) - 1;
      if (!Number.isInteger(at) || at < 0 || at > 1e6) throw new InputError(`there is no column ${quote(column)}`);
      while (names.length <= at) names.push('');
      names[at] = name;
    }
  }
  const named = names.slice(0, names.findLastIndex((name) => !SKIP.test(name)) + 1);
  const columns = byNames(roleOf(named.at(-1) ?? '') === 'classes' ? named : names);
  const unknown = names.find((name) => !isKnown(name) && placeOf(name) < 0 && !/^(size|total|\.\.\.)$/.test(name));
  if (columns && unknown === undefined) return columns;
  throw askForColumns(
    unknown ? `--columns has the unknown name ${quote(unknown)}` : '--columns names no counts, best class or mean',
  );
}

/** Nothing, if the header says nothing: R calls its columns V1, V2, …, and a comment may be a title. */
export function headerColumns(names: readonly string[], isComment: boolean): Columns | undefined {
  if (names.every((name, at) => name === '' || [`V${at + 1}`, `V${at}`, `X${at + 1}`].includes(name))) return undefined;
  const columns = byNames(names);
  const unknown = names.filter((name) => name !== '' && !roleOf(name) && !NUMBERED.test(name));
  if (columns && (columns.generation !== undefined || (columns.classes && unknown.length === 0))) return columns;
  if (isComment) return undefined;
  const lacking = columns ? 'generation' : 'class counts, best class or mean count';
  throw askForColumns(`no column of ${quote(names.join(', '))} is surely the ${lacking}`);
}

const WIDE = (from: number): Columns['classes'] => ({ from, end: Infinity, first: 0 });
const SHAPES: readonly Columns[] = [
  { generation: 0, mutations: 1, count: 2 },
  { replicate: 0, generation: 1, mutations: 2, count: 3 },
  { generation: 0, replicate: 1, mutations: 2, count: 3 },
  { classes: WIDE(0) },
  { generation: 0, classes: WIDE(1) },
  { replicate: 0, generation: 1, classes: WIDE(2) },
  { generation: 0, replicate: 1, classes: WIDE(2) },
];

type Rows = readonly (readonly number[])[];

/** Whether these could be the totals of one population: all alike, or scattered like a Poisson number with no trend. */
function isSteady(totals: readonly number[], mayScatter: boolean): boolean {
  const middle = total(totals) / totals.length;
  if (totals.every((each) => Math.abs(each - 1) < 0.2)) return true;
  const falls = totals.filter((each, at) => each < totals[at - 1]).length;
  const isScattered = mayScatter && falls > totals.length / 4 && totals.every(Number.isInteger);
  return (
    middle > 0 &&
    totals.every((each) => Math.abs(each - middle) <= (isScattered ? 5 * Math.sqrt(middle) : 1e-3 * middle))
  );
}

/** Whether a column rises from row to row, as a time does. */
function rises(values: readonly number[]): boolean {
  return values.filter((value, at) => value > values[at - 1]).length >= 0.8 * (values.length - 1);
}

/** The best class does not grow in nearly all of so many records. */
const LONGEST_RISE = 20;

function hasShape(rows: Rows, { generation, replicate, mutations, count, classes }: Columns): boolean {
  if (count !== undefined && !rows.every((row) => row.length === count + 1 && Number.isInteger(row[mutations ?? 0])))
    return false;
  if (classes) {
    // One column alone is no histogram, and one that is the sum of the others is the size of the population.
    const isSize = (row: readonly number[]): boolean => 2 * row[classes.from] === total(row.slice(classes.from));
    if (rows.every((row) => row.length < classes.from + 2) || rows.every(isSize)) return false;
    // In a huge population, a column of times hardly moves the totals.
    if (rows.length > LONGEST_RISE && rises(rows.map((row) => row[classes.from]))) return false;
  }
  const runs = new Map<number, { time: number; total: number }[]>();
  for (const [index, row] of rows.entries()) {
    const [run, time] = [
      replicate === undefined ? 0 : row[replicate],
      generation === undefined ? index : row[generation],
    ];
    const records = runs.get(run) ?? [];
    runs.set(run, records);
    if (classes || records.at(-1)?.time !== time) records.push({ time, total: 0 });
    records[records.length - 1].total += classes ? total(row.slice(classes.from)) : row[count ?? 0];
  }
  const all = [...runs.values()];
  // The last record of each run may go on beyond these rows.
  const totals = all.flatMap((records) => records.slice(0, classes ? undefined : -1).map((record) => record.total));
  return (
    all[0].length > runs.size &&
    all.every((records) => records[0].time === all[0][0].time && rises(records.map(({ time }) => time))) &&
    isSteady(totals, generation !== undefined)
  );
}

/** The one shape that the rows have. */
export function shapeColumns(rows: Rows): Columns {
  const shapes = SHAPES.filter((shape) => hasShape(rows, shape));
  if (shapes.length === 1) return shapes[0];
  throw askForColumns(
    shapes.length === 0
      ? 'it has no header, and its first rows do not tell what the columns are'
      : `it has no header, and may be ${shapes.map((shape) => describeColumns(shape)).join('; or ')}`,
  );
}

export function describeColumns({ classes, ...single }: Columns, header: readonly string[] = []): string {
  const parts = Object.entries(single)
    .filter(([, at]) => at !== undefined)
    .sort(([, first], [, second]) => first - second)
    .map(
      ([role, at]) =>
        `${role} in column ${at + 1}${header[at] && header[at] !== role ? ` (${quote(header[at])})` : ''}`,
    );
  const form = classes ? 'wide form' : single.count === undefined ? 'a summary' : 'long form';
  const timeless = single.generation === undefined ? ['one row a generation'] : [];
  const order = classes?.scattered ? 'by their names' : `${classes?.first}, ${(classes?.first ?? 0) + 1}, …`;
  const wide = classes ? [`classes ${order} from column ${classes.from + 1} on`] : [];
  return `${form}, with ${[...timeless, ...parts, ...wide].join(', ')}`;
}
