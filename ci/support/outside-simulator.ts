// An outside simulator, on individuals, that shares nothing with the package. Each option is a fault.
import seedrandom from 'seedrandom';

export function outsideSimulator(model, faults = {}) {
  const {
    change = (request) => request,
    time = (generations) => generations,
    mostMutations = Infinity,
    mutatesFirst,
    fitnessOf = (S, k) => (1 - S) ** k,
  } = faults;
  return (request) => {
    const { N, U, S, replicates, seed } = change(request);
    const random = seedrandom.xor4096(`seed ${seed}.`);
    const [none, fitness] = [Math.exp(-U), Float64Array.from({ length: 1000 }, (_, k) => fitnessOf(S, k))];
    function gained() {
      let count = 0;
      for (let product = random(); product > none; product *= random()) count++;
      return Math.min(mostMutations, count);
    }
    /** `best` is the fewest mutations that anybody has, or 0 before the click. */
    function parentOf(loads, best) {
      for (;;) {
        const load = loads[Math.floor(random() * N)];
        if (random() * fitness[best] < fitness[load]) return load;
      }
    }
    let [loads, next] = [new Int32Array(N), new Int32Array(N)];
    function moran() {
      let steps = 0;
      for (let fittest = N; fittest > 0; steps++) {
        const [child, victim] = [parentOf(loads, 0) + gained(), Math.floor(random() * N)];
        fittest += Number(child === 0) - Number(loads[victim] === 0);
        loads[victim] = child;
      }
      return steps / N;
    }
    function wrightFisher() {
      let generations = 0;
      for (; loads.includes(0); generations++) {
        if (mutatesFirst) for (let index = 0; index < N; index++) loads[index] += gained();
        const best = mutatesFirst ? Math.min(...loads) : 0;
        for (let index = 0; index < N; index++) next[index] = parentOf(loads, best) + (mutatesFirst ? 0 : gained());
        [loads, next] = [next, loads];
      }
      return generations;
    }
    return Array.from(
      { length: replicates },
      () => (loads.fill(0), time(model === 'moran' ? moran() : wrightFisher(), N)),
    );
  };
}
