import type { Option } from 'commander';
import type { Verdict } from '../../statistics/verdict.js';

export interface CommandSpec {
  /** Its name and its arguments. */
  readonly usage: string;
  readonly description: string;
  readonly example: string;
  readonly flags: readonly Option[];
  /** Loaded only when it runs, so that `predict` starts fast. */
  load(): Promise<{ run(flags: never, args: string[]): Verdict | Promise<Verdict> }>;
}
