import assert from 'node:assert';
import { check } from 'mullers-ratchet';
import seedrandom from 'seedrandom';

// The two-state chain.
function simulator({ N, U, S, replicates, seed }) {
  const random = seedrandom.xor4096(`seed ${seed}.`);
  const u = 1 - Math.exp(-U);
  const s = u / (1 - Math.exp(-U / S));
  return Array.from({ length: replicates }, () => {
    let steps = 0;
    for (let n = N; n > 0; steps++) {
      const bornFittest = random() < ((1 - u) * n) / (N - s * (N - n));
      const diesFittest = random() < n / N;
      n += bornFittest - diesFittest;
    }
    return steps / N;
  });
}

const { verdict, diagnosis } = await check({ model: 'two-state', simulator });
assert.equal(verdict, 'pass', JSON.stringify(diagnosis));
