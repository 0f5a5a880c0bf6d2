import { accessSync, constants, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError, within } from '../parameters/input.js';

/** Finds out before a long run, not after it, that a file cannot be written. */
export function requireWritable(...paths: readonly (string | undefined)[]): void {
  for (const path of paths.filter((given) => given !== undefined)) {
    within(`cannot write ${path}`, () => {
      if (existsSync(path) && statSync(path).isDirectory()) throw new InputError('it is a folder');
      mkdirSync(dirname(resolve(path)), { recursive: true });
      accessSync(existsSync(path) ? path : dirname(resolve(path)), constants.W_OK);
    });
  }
}

export function writeText(path: string, text: string): void {
  within(`cannot write ${path}`, () => writeFileSync(path, text));
}
