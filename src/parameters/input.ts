/** A mistake in what the caller gave us. Its message is one line that names the cause. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** Shows a value in a message, on one line and at a bounded length. */
export function quote(value: unknown): string {
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
}

/** Writes large round limits as users type them: 1e7. */
function showLimit(limit: number): string {
  return limit >= 1e5 ? limit.toExponential().replace('e+', 'e') : String(limit);
}

export function requireNumber(name: string, value: unknown, least: number, most: number): number {
  if (value === undefined) throw new InputError(`${name} is missing`);
  if (typeof value !== 'number' || Number.isNaN(value)) {
    throw new InputError(`${name} must be a number, got ${quote(value)}`);
  }
  if (value < least) throw new InputError(`${name} must be at least ${showLimit(least)}, got ${value}`);
  if (value > most) throw new InputError(`${name} must be at most ${showLimit(most)}, got ${value}`);
  // Adding zero turns −0 into 0, so that dividing by it cannot give −∞.
  return value + 0;
}

export function requireWholeNumber(name: string, value: unknown, least: number, most: number): number {
  const number = requireNumber(name, value, least, most);
  if (!Number.isInteger(number)) throw new InputError(`${name} must be a whole number, got ${number}`);
  return number;
}

export function requireChoice<Choice extends string>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined) return choice;
  const problem = value === undefined ? `${name} is missing` : `unknown ${name} ${quote(value)}`;
  throw new InputError(`${problem}; choose one of ${choices.join(', ')}`);
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Reads decimal notation only: `Number` alone would take "" for 0 and "0x10" for 16. */
export function parseDecimal(text: string): number | undefined {
  return DECIMAL.test(text) ? Number(text) : undefined;
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  ENOSPC: 'no space left on the disk',
  EFBIG: 'the file is too large for this disk or quota',
};

/** Runs a step, and says where a bad input or a refusal by the system arose. */
export function within<Result>(place: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const { message, code = '', syscall } = error as Error & { code?: string; syscall?: string };
    if (error instanceof InputError || syscall) throw new InputError(`${place}: ${SYSTEM_CAUSES[code] ?? message}`);
    throw error;
  }
}
