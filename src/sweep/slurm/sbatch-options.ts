// The user's options for sbatch, from its command line and from SBATCH_* variables: which we refuse, and how we honour the rest.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { InputError, quote } from '../../parameters/input.js';

interface Known {
  /** sbatch takes any beginning of a long option that no other has, so what follows the bar may be cut off. */
  readonly long: string;
  readonly short?: string;
  readonly variable?: string;
}

const ARRAY = { long: 'ar|ray', short: 'a', variable: 'SBATCH_ARRAY_INX' };
const CHDIR = { long: 'ch|dir', short: 'D' };
const CLUSTERS = { long: 'cluster|s', short: 'M', variable: 'SBATCH_CLUSTERS' };
const ERROR = { long: 'er|ror', short: 'e', variable: 'SBATCH_ERROR' };
const JOB_NAME = { long: 'j|ob-name', short: 'J', variable: 'SBATCH_JOB_NAME' };
const OUTPUT = { long: 'ou|tput', short: 'o', variable: 'SBATCH_OUTPUT' };

const REFUSED: readonly (readonly [Known, string])[] = [
  [ARRAY, 'the array is set by --shards and --throttle, not by an sbatch option'],
  [{ long: 'wr|ap' }, "sbatch's --wrap would replace the script that runs the shards"],
  [{ long: 'te|st-only' }, "with sbatch's --test-only there is no job to wait for; give --dry-run before the --"],
];

/** The last on the command line wins. An option without a value gives "". */
function onCommandLine({ long, short }: Known, words: readonly string[]): string | undefined {
  const values = words.flatMap((word, index) => {
    const [, name = '', value] = /^--([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    const next = words[index + 1] ?? '';
    if (name.startsWith(long.split('|')[0]) && long.replace('|', '').startsWith(name)) return [value ?? next];
    return short && word.startsWith(`-${short}`) ? [word.slice(2) || next] : [];
  });
  return values.at(-1);
}

function valueOf(option: Known, words: readonly string[]): string | undefined {
  return (onCommandLine(option, words) ?? process.env[option.variable ?? '']) || undefined;
}

/** Slurm expands % in the whole path of a log, the working folder included, and drops every backslash. */
function literal(folder: string): string | undefined {
  return folder.includes('\\') ? undefined : folder.replaceAll('%', '%%');
}

/** Slurm would start every task, and kill it at once without a word, if it could not open this log. */
function usersLog(option: Known, words: readonly string[]): string | undefined {
  const pattern = valueOf(option, words);
  if (pattern === undefined) return undefined;
  const name = `sbatch's --${option.long.replace('|', '')}`;
  const base = resolve(valueOf(CHDIR, words) ?? '.');
  const folder = resolve(base, dirname(pattern).replaceAll('%%', '%'));
  if (!dirname(pattern).replaceAll('%%', '').includes('%') && !existsSync(folder))
    throw new InputError(`${name} is in ${folder}, which does not exist, and Slurm makes no folders`);
  if (isAbsolute(pattern)) return pattern;
  const prefix = literal(base);
  if (prefix === undefined) throw new InputError(`${name} cannot be in ${quote(base)}: Slurm drops the backslash`);
  return join(prefix, pattern);
}

export interface SbatchSetup {
  /** The user's words, then ours, which win over theirs and over their variables. */
  readonly args: readonly string[];
  readonly name: string;
  readonly clusters?: string;
  /** Where to look when a task fails. */
  readonly logs: string;
  /** Whether Slurm cannot write into the folder, so that the script must. */
  readonly scriptLogs: boolean;
}

/** `token` makes the job's name its own. */
export function sbatchSetup(words: readonly string[], folder: string, token: string): SbatchSetup {
  for (const [option, reason] of REFUSED) {
    if (onCommandLine(option, words) !== undefined) throw new InputError(reason);
  }
  if (process.env[ARRAY.variable])
    throw new InputError(
      `${ARRAY.variable} would replace the array of shards; unset it, and use --shards and --throttle`,
    );
  // squeue splits a list of names at commas.
  const name = `${(valueOf(JOB_NAME, words) ?? 'ratchet').replace(/[^\w.-]/g, '_')}-${token}`;
  const [output, error] = [OUTPUT, ERROR].map((option) => usersLog(option, words));
  const ownLog = literal(folder)?.concat('/%a.log');
  return {
    args: [
      '--parsable',
      ...words,
      `--job-name=${name}`,
      `--output=${output ?? ownLog ?? '/dev/null'}`,
      ...(error === undefined ? [] : [`--error=${error}`]),
    ],
    name,
    clusters: valueOf(CLUSTERS, words),
    logs: error ?? output ?? folder,
    scriptLogs: (output ?? ownLog) === undefined,
  };
}
