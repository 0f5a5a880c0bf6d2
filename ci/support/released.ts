import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratch } from './harness.js';

const RELEASED = join(ROOT, 'ci/released');

export const stored = (name) => JSON.parse(readFileSync(join(RELEASED, name), 'utf8'));

/** A scratch folder with the files that the release wrote. */
export function releasedCopy() {
  const folder = scratch();
  cpSync(RELEASED, folder, { recursive: true });
  return folder;
}
