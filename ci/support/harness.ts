// What tests share: a fresh seed, scratch folders, the built command, and copies of the build with a fault in them.
import { randomInt } from 'node:crypto';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';
import { execa } from 'execa';
import { onTestFailed, onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/src/cli/main.js');

/** Nobody picks a seed. A test that fails names its own, and RATCHET_SEED replays it. */
export function testSeed() {
  const seed = process.env.RATCHET_SEED ?? String(randomInt(2 ** 31));
  onTestFailed(() => console.error(`Replay with RATCHET_SEED=${seed}`));
  return seed;
}

/** A folder that goes when the test ends, with the given files in it. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'ratchet-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return folder;
}

/** Takes a list of arguments, or a string of them without quoting. */
export function ratchet(args, options = {}) {
  return execa(process.execPath, [CLI, ...(typeof args === 'string' ? args.split(' ') : args)], {
    reject: false,
    ...options,
  });
}

/** The text of a file of the package, with `wrong` in place of `right`. */
export function faultyText({ file, right, wrong }) {
  const parts = readFileSync(join(ROOT, file), 'utf8').split(right);
  if (parts.length !== 2) throw new Error(`${file} has ${JSON.stringify(right)} ${parts.length - 1} times, not once`);
  return parts.join(wrong);
}

/** A copy of the built package, with a fault in one source file. */
export async function buildWithFault(fault) {
  const [{ file }, text] = [fault, faultyText(fault)];
  const folder = scratch();
  const isKernel = file.includes('/assembly/');
  for (const path of [
    'dist',
    'package.json',
    ...(isKernel ? ['asconfig.json', 'src/engines/assembly', 'src/random/assembly'] : []),
  ]) {
    cpSync(join(ROOT, path), join(folder, path), { recursive: true, filter: (source) => !source.endsWith('.d.ts') });
  }
  for (const path of ['node_modules', 'golden', 'benchmarks'])
    symlinkSync(join(ROOT, path), join(folder, path), 'junction');
  if (isKernel) {
    writeFileSync(join(folder, file), text);
    await execa('asc', ['--config', 'asconfig.json'], { cwd: folder, preferLocal: true, localDir: ROOT });
  } else {
    writeFileSync(
      join(folder, 'dist', file.replace(/ts$/, 'js')),
      transformSync(text, { loader: 'ts', target: 'es2023' }).code,
    );
  }
  return folder;
}

export async function until(condition) {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 20));
}
