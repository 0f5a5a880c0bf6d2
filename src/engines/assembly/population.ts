// The state that every kernel works on: a window of classes that starts at the best occupied one.

export let N: f64 = 0;
export let U: f64 = 0;
export let S: f64 = 0;

export let counts = new StaticArray<f64>(0);
/** (1 − S)^k. */
export let fitness = new StaticArray<f64>(0);
/** Scratch space as long as the window, which does not outlive a step. */
export let firstScratch = new StaticArray<f64>(0);
export let secondScratch = new StaticArray<f64>(0);
/** Classes from here on are empty, whatever `counts` holds there. */
export let width: i32 = 0;
/** The number of clicks so far. */
export let best: f64 = 0;

/** P(j new mutations) at index 2j, and P(more than j) at index 2j + 1. */
export let mutations = new StaticArray<f64>(0);

export function configure(size: f64, mutationRate: f64, selection: f64): void {
  N = size;
  U = mutationRate;
  S = selection;
}

export function allocateMutations(length: i32): usize {
  mutations = new StaticArray<f64>(length);
  return changetype<usize>(mutations);
}

/** The window can grow without limit, so its table of fitnesses is made here. */
export function fitnessOf(load: i32): f64 {
  return Math.pow(1 - S, <f64>load);
}

function grow(classes: i32): void {
  const capacity = 2 * classes;
  const larger = new StaticArray<f64>(capacity);
  memory.copy(changetype<usize>(larger), changetype<usize>(counts), (<usize>width) << 3);
  counts = larger;
  firstScratch = new StaticArray<f64>(capacity);
  secondScratch = new StaticArray<f64>(capacity);
  fitness = new StaticArray<f64>(capacity);
  for (let k = 0; k < capacity; k++) fitness[k] = fitnessOf(k);
}

export function reserve(classes: i32): void {
  if (classes > counts.length) grow(classes);
}

/** Makes the window at least this wide, with empty new classes. */
export function widen(classes: i32): void {
  inline.always(reserve(classes));
  while (width < classes) counts[width++] = 0;
}

/** Takes the first `classes` counts as the population, and moves the window onto the occupied ones. */
export function settle(classes: i32): void {
  const window = counts;
  while (window[classes - 1] == 0) classes--;
  if (window[0] == 0) {
    let lost = 1;
    while (window[lost] == 0) lost++;
    classes -= lost;
    for (let k = 0; k < classes; k++) window[k] = window[k + lost];
    best += <f64>lost;
  }
  width = classes;
}

/** Begins a new population, and returns the address at which to write its counts. */
export function reset(classes: i32): usize {
  inline.always(reserve(classes));
  width = classes;
  best = 0;
  return changetype<usize>(counts);
}

export function countsAddress(): usize {
  return changetype<usize>(counts);
}

export function windowWidth(): i32 {
  return width;
}

export function relativeFitness(): f64 {
  let sum = 0.0;
  for (let k = 0; k < width; k++) sum += counts[k] * fitness[k];
  return sum / N;
}

export function bestClass(): f64 {
  return best;
}
