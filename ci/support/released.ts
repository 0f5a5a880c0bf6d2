import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratch } from './harness.js';

const RELEASED = join(ROOT, 'ci/released');

export const RELEASES = readdirSync(RELEASED).filter((name) => name !== 'README.md');

export const stored = (release, name) => JSON.parse(readFileSync(join(RELEASED, release, name), 'utf8'));

/** A scratch folder with the files that a release wrote. */
export function releasedCopy(release) {
  const folder = scratch();
  cpSync(join(RELEASED, release), folder, { recursive: true });
  return folder;
}
