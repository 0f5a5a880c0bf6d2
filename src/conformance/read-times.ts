import { InputError, parseDecimal, quote } from '../parameters/input.js';

const LONGEST_LINE = 100_000;
const MOST_HEADER_LINES = 200;
/** Comments and blank lines are free, but not endless. */
const SPARE_CHARACTERS = 4e6;
const CHARACTERS_PER_TIME = 300;

const COMMENT = /(^|\s)(#|\/\/).*$/;
/** SLiM follows each of these comments with a bare number that is no result. */
const SLIM_ANNOUNCEMENT = /^\/\/ (Initial random seed|Starting run at (tick|generation) <start>):/;
/** R starts each line of a printed vector with the index of its first element. */
const R_INDEX = /^\[\d+\]\s+/;
const NOT_A_NUMBER = /^[+-]?(nan|na|inf|infinity|null|none|undefined)$/i;

/** Reads click times from a program's output as it arrives, and refuses at the first line that it cannot be sure of. */
export class TimesReader {
  private readonly times: number[] = [];
  private pending: string = '';
  private lines: number = 0;
  private characters: number = 0;
  private headerLines: number = 0;
  private firstHeader: string = '';
  private announced: boolean = false;

  constructor(private readonly expected: number) {}

  push(text: string): void {
    this.characters += text.length;
    if (this.characters > SPARE_CHARACTERS + CHARACTERS_PER_TIME * this.expected) {
      throw new InputError(
        `printed endless output: ${this.characters} characters, with ${this.times.length} of ${this.expected} times`,
      );
    }
    // A carriage return at the very end may be the first half of a CRLF.
    const lines = (this.pending + text).split(/\r\n|\n|\r(?!$)/);
    this.pending = lines.pop() ?? '';
    for (const line of lines) this.readLine(line);
    if (this.pending.length > LONGEST_LINE)
      throw new InputError(`line ${this.lines + 1} is longer than ${LONGEST_LINE} characters`);
  }

  finish(): number[] {
    this.readLine(this.pending);
    if (this.times.length === this.expected) return this.times;
    const skipped =
      this.headerLines > 0 ? ` (${this.headerLines} lines were taken for a header, from ${this.firstHeader})` : '';
    throw new InputError(`printed too few times: ${this.times.length} of ${this.expected}${skipped}`);
  }

  private readLine(raw: string): void {
    this.lines++;
    const line = raw.trim();
    const text = line.replace(COMMENT, '').trim();
    if (text === '') {
      if (line !== '') this.announced = SLIM_ANNOUNCEMENT.test(line);
      return;
    }
    if (this.announced) {
      this.announced = false;
      return;
    }
    const words = (R_INDEX.test(text) ? text.replace(R_INDEX, '').split(/\s+/) : [text]).map((word) =>
      word.replace(/^"(.*)"$/, '$1'),
    );
    const isText = /^[^\d]*\p{L}|^[^\d]+$/u.test(words[0]) && !NOT_A_NUMBER.test(words[0]);
    if (isText && this.times.length === 0) this.skipHeader(line);
    else for (const word of words) this.readTime(word, line);
  }

  private skipHeader(line: string): void {
    if (this.headerLines++ === 0) this.firstHeader = `line ${this.lines}, ${quote(line)}`;
    if (this.headerLines > MOST_HEADER_LINES)
      throw new InputError(`printed text where one number a line should be, from ${this.firstHeader}`);
  }

  private readTime(word: string, line: string): void {
    const time = parseDecimal(word);
    const where = `line ${this.lines}, ${quote(line)},`;
    if (time === undefined) throw new InputError(`${where} is not one number`);
    if (time < 0 || time === Infinity) throw new InputError(`${where} is not a possible time`);
    if (this.times.push(time) > this.expected)
      throw new InputError(`printed too many times: ${where} comes after all ${this.expected}`);
  }
}
