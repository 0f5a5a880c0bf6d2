// Builds dist/. It runs before every test, so it checks no types (`npm run typecheck` does) and skips what is up to date.
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { execa } from 'execa';

const COMPILATIONS = {
  'dist/kernels.wasm': '--config asconfig.json',
  'dist/yardsticks.wasm':
    'benchmarks/assembly/yardsticks.ts -O3 --runtime stub --use abort= --config none -o dist/yardsticks.wasm',
};
const ASSEMBLY_FOLDERS = ['src/engines/assembly', 'src/random/assembly', 'benchmarks/assembly'];
const SETTINGS = [
  'asconfig.json',
  'ci/build.js',
  createRequire(import.meta.url).resolve('assemblyscript/package.json'),
];
/** The fingerprint of what the WebAssembly was last compiled from. */
const STAMP = 'dist/assembly.sha256';

function fingerprint() {
  const sources = ASSEMBLY_FOLDERS.flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`));
  const hash = createHash('sha256');
  for (const file of [...sources, ...SETTINGS]) hash.update(readFileSync(file));
  return hash.digest('hex');
}

async function compileAssembly() {
  const current = fingerprint();
  if ([STAMP, ...Object.keys(COMPILATIONS)].every(existsSync) && readFileSync(STAMP, 'utf8') === current) return true;
  const { main } = await import('assemblyscript/asc');
  for (const options of Object.values(COMPILATIONS)) {
    const { error } = await main(options.split(' '), { stdout: process.stdout, stderr: process.stderr });
    if (error) return false;
  }
  writeFileSync(STAMP, current);
  return true;
}

async function compileTypeScript() {
  const { failed } = await execa('tsc', ['--noCheck'], { preferLocal: true, stdio: 'inherit', reject: false });
  if (!failed) chmodSync('dist/src/cli/main.js', 0o755);
  return !failed;
}

function bundleDashboard() {
  return build({
    entryPoints: ['src/report/browser/main.ts', 'src/report/style.css'],
    entryNames: '[name]',
    outdir: 'dist/dashboard',
    bundle: true,
    minify: true,
  }).catch(() => false);
}

// Each tool has printed its own errors.
if (!(await Promise.all([compileTypeScript(), compileAssembly(), bundleDashboard()])).every(Boolean))
  process.exitCode = 1;
