import { existsSync } from 'node:fs';
import { execa } from 'execa';
import { packagePath } from '../golden/package-path.js';
import type { BenchRun } from './history.js';

export type Revision = Pick<BenchRun, 'commit' | 'dirty'>;

/** An installed package may lie inside somebody else's repository, whose commit says nothing about it. */
export async function revision(): Promise<Revision> {
  if (!existsSync(packagePath('.git'))) return { commit: null, dirty: false };
  const git = async (...args: string[]): Promise<string> =>
    (await execa('git', args, { cwd: packagePath('.'), reject: false })).stdout ?? '';
  const changes = await git('status', '--porcelain', '--untracked-files=no', '--', '.', ':!benchmarks/history.jsonl');
  return { commit: (await git('rev-parse', '--verify', '--quiet', 'HEAD')) || null, dirty: changes !== '' };
}

/** A + marks changes that were not committed. */
export const describeRevision = ({ commit, dirty }: Revision): string =>
  `${commit?.slice(0, 7) ?? 'installed'}${dirty ? '+' : ''}`;
