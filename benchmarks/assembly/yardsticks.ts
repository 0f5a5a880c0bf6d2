// The compiled yardsticks. They share no code with the product. Whoever changes one must rename it in ../yardsticks.ts.
const CELLS = 256;
const loads = memory.data(4 * CELLS);
let state: u64 = 1;

function uniform(): f64 {
  state ^= state << 13;
  state ^= state >>> 7;
  state ^= state << 17;
  return <f64>(state >>> 11) * 2 ** -53;
}

/** As in a sampler, there is a branch that cannot be foreseen, and a logarithm on one side of it. */
export function draw(): f64 {
  const level = uniform();
  return level < 0.8 ? level / (1 + uniform()) : Math.sqrt(-Math.log(level));
}

/** As in a kernel, one cell drawn at random replaces another, with a change that is drawn too. */
export function churn(steps: i32): i32 {
  for (let step = 0; step < steps; step++) {
    const parent = load<i32>(loads + 4 * <usize>(uniform() * CELLS));
    store<i32>(loads + 4 * <usize>(uniform() * CELLS), (parent + <i32>(2 * draw())) & 0xffff);
  }
  return load<i32>(loads);
}
