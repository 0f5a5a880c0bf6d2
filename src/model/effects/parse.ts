// Reads the spelling of a spread, such as "0.7 gamma mean=0.013 shape=0.186 + 0.3 neutral".
import { InputError, nearestName, parseDecimal, quote } from '../../input/checks.js';
import { total } from '../../numerics/distributions.js';
import { KINDS, sizeLaws, spell, type Component, type Kind, type SizeLaw, type Spread } from './spread.js';

export type TableReader = (path: string) => Component['numbers'];

const KIND_NAMES = Object.keys(KINDS) as Kind[];
const RANGES: Readonly<Record<string, readonly [least: number, most: number]>> = {
  S: [0, 1],
  mean: [1e-15, 1],
  shape: [0.01, 1e6],
  sigma: [0.001, 6],
  values: [-1, 1e6],
  weights: [0, 1e300],
};
/** Shares that were rounded to a few digits may miss 1 by this much. */
const SHARE_SLACK = 1e-6;

interface Word {
  readonly text: string;
  readonly at: number;
}

/** A name with its value, a quoted path, a plus sign that is no part of a number, or any other word. */
const WORD = /[a-z]+\s*=\s*(?:[^\s+,;]|(?<=\de)\+|,(?=[-.\d]))*|"[^"]*"|'[^']*'|\+|(?:[^\s+,;]|(?<=\de)\+)+/gi;

const short = (value: number): number => Number(value.toPrecision(6));

class Parser {
  constructor(
    private readonly text: string,
    private readonly readTable?: TableReader,
  ) {}

  refuse(at: number, problem: string, meant?: string): never {
    const advice = meant === undefined ? '' : `; did you mean ${JSON.stringify(meant.slice(0, 400))}?`;
    throw new InputError(`effects ${quote(this.text)}, at character ${at + 1}: ${problem}${advice}`);
  }

  replaced({ text, at }: Word, by: string): string {
    return this.text.slice(0, at) + by + this.text.slice(at + text.length);
  }

  /** Its share is NaN where none is written. */
  component(words: readonly Word[], end: number): Component {
    const rest = [...words];
    const share = parseDecimal(rest[0]?.text.replace(/%$/, '') ?? '');
    if (share !== undefined && share < 0) this.refuse(rest[0].at, 'a share cannot be negative');
    if (share !== undefined && rest.length === 1)
      this.refuse(rest[0].at, 'a number alone is no kind', this.replaced(rest[0], `fixed S=${share}`));
    const perCent = share !== undefined && rest.shift()?.text.endsWith('%') ? 100 : 1;
    const isBeneficial = rest[0]?.text.toLowerCase() === 'beneficial' && Boolean(rest.shift());
    const word = rest.shift() ?? this.refuse(end, `a kind is missing; choose one of ${KIND_NAMES.join(', ')}`);
    const kind = KIND_NAMES.find((name) => name === word.text.toLowerCase()) ?? this.refuseKind(word);
    if (isBeneficial && KINDS[kind].length === 0) this.refuse(word.at, `a ${kind} mutation cannot be beneficial`);
    const isFile = kind === 'table' && !/^(values|weights)\s*=/i.test(rest[0]?.text ?? '');
    const numbers = isFile ? this.tableIn(rest, end) : this.numbers(kind, rest, end);
    if (kind === 'table') this.checkTable(numbers, word.at);
    return { share: (share ?? NaN) / perCent, kind, isBeneficial, numbers };
  }

  private refuseKind(word: Word): never {
    const meant =
      word.text.toLowerCase() === 'exp' ? 'exponential' : nearestName(word.text, [...KIND_NAMES, 'beneficial']);
    const choices = meant ? '' : `; choose one of ${KIND_NAMES.join(', ')}`;
    return this.refuse(word.at, `unknown kind ${quote(word.text)}${choices}`, meant && this.replaced(word, meant));
  }

  private tableIn(words: readonly Word[], end: number): Component['numbers'] {
    if (words.length === 0) this.refuse(end, 'a table needs the name of a file');
    if (!this.readTable)
      this.refuse(words[0].at, 'no file can be read here; write "table values=0.01,0.02 weights=3,1"');
    const path = this.text.slice(words[0].at, end).trim();
    return this.readTable(path.replace(/^(["'])(.*)\1$/, '$2'));
  }

  private checkTable({ values, weights = values }: Component['numbers'], at: number): void {
    if (weights.length !== values.length)
      this.refuse(at, `it has ${values.length} values and ${weights.length} weights`);
    if (weights !== values && total(weights) === 0) this.refuse(at, 'all its weights are 0');
    if (values.every((value) => value <= 0) && values.some((value) => value < 0))
      this.refuse(
        at,
        'all its values are negative, as SLiM writes harm. Here a cost is positive; for gains write "beneficial table"',
      );
  }

  private numbers(kind: Kind, words: readonly Word[], end: number): Component['numbers'] {
    const names: readonly string[] = KINDS[kind];
    const needs = names.length > 0 ? names.map((name) => `${name}=`).join(' and ') : 'no numbers';
    const pairs = words.map((word) => {
      const [key, value] = word.text.split(/\s*=\s*/);
      if (value === undefined)
        this.refuse(word.at, `${kind} takes ${needs}, got ${quote(word.text)}. Kinds are joined by " + "`);
      const name = names.find((each) => each.toLowerCase() === key.toLowerCase()) ?? key.toLowerCase();
      if (kind !== 'table' && /^-?\d+,\d+$/.test(value))
        this.refuse(word.at, 'a decimal is written with a point', this.replaced(word, word.text.replace(',', '.')));
      const parts = kind === 'table' ? value.split(',') : [value];
      const numberIn = (part: string): number =>
        parseDecimal(part.replace(/%$/, 'e-2')) ??
        this.refuse(
          word.at,
          part.includes(':') ? 'only scan takes a range' : `${name} must be a number, got ${quote(part)}`,
        );
      return { word, name, values: parts.map(numberIn) };
    });
    const numbers: Record<string, number[]> = {};
    const valueOf = (wanted: string): number | undefined => pairs.find(({ name }) => name === wanted)?.values[0];
    for (const { word, name, values } of pairs) {
      if ((name === 'scale' || name === 'rate') && names.includes('mean')) {
        const factor = (valueOf('shape') ?? 1) * Math.exp((valueOf('sigma') ?? 0) ** 2 / 2);
        const mean = factor * Math.abs(name === 'scale' ? values[0] : 1 / values[0]);
        this.refuse(
          word.at,
          `${kind} is given by its mean, not by its ${name}`,
          this.replaced(word, `mean=${short(mean)}`),
        );
      }
      if (!names.includes(name)) {
        const left = names.filter((each) => valueOf(each) === undefined);
        const meant = left.length === 1 ? this.replaced(word, `${left[0]}=${values.join()}`) : undefined;
        this.refuse(word.at, `${kind} takes ${needs}, got ${quote(word.text)}`, meant);
      }
      if (name in numbers) this.refuse(word.at, `${name} is given twice`);
      if (values[0] < 0 && (name === 'mean' || name === 'S'))
        this.refuse(
          word.at,
          'a cost is positive here, though SLiM writes it negative, and a gain has "beneficial" before its kind',
          this.replaced(word, `${name}=${-values[0]}`),
        );
      const [least, most] = RANGES[name];
      const odd = values.find((value) => value < least || value > most);
      if (odd !== undefined) this.refuse(word.at, `${name} must be from ${least} to ${most}, got ${odd}`);
      numbers[name] = values;
    }
    const missing = names.find((name) => !(name in numbers) && name !== 'weights');
    return missing ? this.refuse(end, `${kind} needs ${missing}=`) : numbers;
  }
}

export function parseEffects(text: unknown, readTable?: TableReader): Spread {
  if (typeof text !== 'string')
    throw new InputError(`effects must be text, such as "gamma mean=0.01 shape=0.3", got ${quote(text)}`);
  const parser: Parser = new Parser(text, readTable);
  const groups: { words: Word[]; from: number; end: number }[] = [{ words: [], from: 0, end: text.length }];
  for (const { 0: word, index: at } of text.matchAll(WORD)) {
    const group = groups[groups.length - 1];
    const isInPath =
      group.words.some(({ text }) => /^table$/i.test(text)) &&
      /\S/.test(text[at - 1]) &&
      !text.slice(group.from, at).includes('=');
    if (word !== '+' || isInPath) group.words.push({ text: word, at });
    else group.end = groups.push({ words: [], from: at + 1, end: text.length }) && at;
  }
  const spread = groups.map(({ words, end }) => parser.component(words, end));
  if (spread.length === 1 && Number.isNaN(spread[0].share)) return [{ ...spread[0], share: 1 }];
  const unshared = spread.findIndex(({ share }) => Number.isNaN(share));
  const sum = total(spread.map(({ share }) => share || 0));
  if (unshared >= 0) {
    const filled = spread.with(unshared, { ...spread[unshared], share: short(1 - sum) });
    const meant = sum < 1 && filled.every(({ share }) => share >= 0) ? spell(filled) : undefined;
    parser.refuse(groups[unshared].words[0].at, 'each of several kinds begins with its share of the mutations', meant);
  }
  if (!(Math.abs(sum - 1) <= SHARE_SLACK)) {
    const rest: Component = { share: short(1 - sum), kind: 'neutral', isBeneficial: false, numbers: {} };
    const shares = spread.map(({ share }) => short(share / sum));
    const largest = shares.indexOf(Math.max(...shares));
    shares[largest] = Number((shares[largest] + 1 - total(shares)).toPrecision(12));
    const meant =
      spread.length === 1 && sum < 1 ? [...spread, rest] : spread.map((each, at) => ({ ...each, share: shares[at] }));
    parser.refuse(
      groups[0].words[0].at,
      `the shares add up to ${short(sum)}, not to 1`,
      sum > 0 ? spell(meant) : undefined,
    );
  }
  return spread;
}

/** Whether some text is meant as a spread. A table's column of that name may also hold a label. */
export function looksLikeEffects(text: unknown): text is string {
  return typeof text === 'string' && /=|^\s*table\s|^\s*[\d.]+\s+(lethal|neutral)/i.test(text);
}

/** The laws of a model's mutations, whether it has a spread or one cost. */
export function lawsOf({ effects, S }: { readonly effects?: string; readonly S: number }): SizeLaw[] {
  return effects === undefined ? [{ share: 1, mean: S }] : sizeLaws(parseEffects(effects));
}

/** The paths of the tables that a spread names. */
export function tablesIn(effects: string): string[] {
  return [...effects.matchAll(/\btable\s+(?!values\s*=|weights\s*=)(["']?)(.+?)\1(?=\s+\+|\s*$)/gi)].map(
    ([, , path]) => path,
  );
}
