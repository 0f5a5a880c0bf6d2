import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ratchet, scratch, until } from '../../ci/support/harness.js';
import { commandSimulator } from './program.js';

const ARGUMENTS = ['{N}', '{U}', '{S}', '{replicates}', '{seed}'];
const checkCode = (code, flags = [], options = {}) =>
  ratchet(['check', '--model', 'moran', ...flags, '--', process.execPath, '-e', code, ...ARGUMENTS], options);

/** A process that has died but is not yet reaped counts as gone. */
function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync('/proc/self') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

/** Starts a child that never ends, and writes both process ids down. */
const withChild = (options) =>
  `const child = require('child_process').spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)'], ${JSON.stringify(options)});
   require('fs').writeFileSync('pids', process.pid + ' ' + child.pid);`;
const pidsIn = (folder) => readFileSync(join(folder, 'pids'), 'utf8').split(' ').map(Number);

test('placeholders are filled in, and no shell sees the words', async () => {
  const code = 'console.log(process.argv[1] === "N=4;$HOME `x` {other}" ? process.argv.slice(2).join("\\n") : -1)';
  const simulator = commandSimulator(
    [process.execPath, '-e', code, 'N={N};$HOME `x` {other}', ...ARGUMENTS.slice(1)],
    60,
  );
  expect(await simulator({ N: 4, U: 0.5, S: 0.25, replicates: 4, seed: 9 })).toEqual([0.5, 0.25, 4, 9]);
});

test.for([
  [
    'console.error("x\\n".repeat(1e5) + "the last words"); process.exitCode = 7',
    /exited with code 7[^]*the last words$/,
  ],
  ['process.kill(process.pid, "SIGKILL")', /was killed by SIGKILL/],
  ['console.log(1)', /too few times: 1 of 40/],
  ['console.log("NaN")', /line 1, "NaN"/],
  ['for (;;) require("fs").writeSync(1, "1\\n")', /too many times/],
])('%s gives exit 2 with its cause', async ([code, message]) => {
  const { exitCode, stderr } = await checkCode(code);
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr.length).toBeLessThan(3000);
});

test('a command that does not exist, or lacks a placeholder, is named', async () => {
  expect((await ratchet(['check', '--model', 'moran', '--', './no-such-simulator', ...ARGUMENTS])).stderr).toContain(
    'could not be started (not found)',
  );
  expect((await ratchet('check --model moran -- sim {N} {U}')).stderr).toContain('lacks {S}, {replicates}');
});

test.for([
  ['a hang', { stdio: 'inherit' }, '', 'timed out'],
  ['a hang with a child in a session of its own', { stdio: 'inherit', detached: true }, '', 'timed out'],
  ['a crash that leaves a child holding the pipe', { stdio: 'inherit' }, 'process.exit(1)', 'exited with code 1'],
])('%s leaves no process behind', async ([, options, ending, message]) => {
  const cwd = scratch();
  const { exitCode, stderr } = await checkCode(withChild(options) + ending, ['--timeout', '3'], { cwd });
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(pidsIn(cwd).filter(isRunning)).toEqual([]);
});

test('Ctrl-C leaves no process behind', async () => {
  const cwd = scratch();
  const running = checkCode(withChild({}), [], { cwd });
  await until(() => existsSync(join(cwd, 'pids')) && pidsIn(cwd).length === 2);
  running.kill('SIGINT');
  expect((await running).signal).toBe('SIGINT');
  await expect.poll(() => pidsIn(cwd).filter(isRunning), { timeout: 10_000 }).toEqual([]);
});
