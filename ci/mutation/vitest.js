// What the tests import in place of Vitest. The assertions are Vitest's own, and the tests are only collected.
import { format } from 'node:util';
import { chai, JestAsymmetricMatchers, JestChaiExpect, JestExtend } from '@vitest/expect';

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);

export const { expect } = chai;
export const collected = [];

export function test(name, run) {
  collected.push({ name, run });
}
test.for = (cases) => (name, run) =>
  cases.forEach((item) => test(/%[sdjf]/.test(name) ? format(name, [item].flat()[0]) : name, () => run(item)));
test.skipIf = (skipped) => (skipped ? () => {} : test);

export const describe = (_, collect) => collect();
export const onTestFailed = () => {};
export const onTestFinished = () => {};
