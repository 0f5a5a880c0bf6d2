"""The ratchet as a researcher would write it in NumPy: Wright-Fisher and the diffusion, batched over replicates.

    python3 peer.py MODEL N U S REPLICATES SEED [STEP]

Prints one first-click time a line, in generations, from a mutation-free start.
Standard error gets the steps simulated and the CPU seconds that they took.
"""

import math
import sys
import time

import numpy as np


def wright_fisher(N, U, S, classes, rng):
    """Returns a function that advances rows of class counts by a generation. The last class takes all beyond it."""
    k = np.arange(classes)
    jumps = np.array([math.exp(-U) * U**j / math.factorial(j) for j in range(classes)])
    mutation = np.triu(jumps[k[None, :] - k[:, None]])
    mutation[:, -1] += np.maximum(0, 1 - mutation.sum(axis=1))
    offspring = (1 - S) ** k[:, None] * mutation

    def advance(counts):
        weights = counts @ offspring
        return rng.multinomial(N, weights / weights.sum(axis=1, keepdims=True))

    return advance


def diffusion(N, U, S, classes, rng, step):
    """Strang splitting: the exact drift for half a step, the exact noise of dn = sqrt(n) dW, and the drift again."""
    k = np.arange(classes)
    half = step / 2
    gain = U * half if S == 0 else -U / S * math.expm1(-S * half)
    jumps = np.array([gain**j / math.factorial(j) for j in range(classes)])
    flow = np.exp(-S * half * k)[:, None] * np.triu(jumps[k[None, :] - k[:, None]])

    def drift(sizes):
        moved = sizes @ flow
        return moved * (N / moved.sum(axis=1, keepdims=True))

    def advance(sizes):
        return drift(rng.standard_gamma(rng.poisson(drift(sizes) / half)) * half)

    return advance


def first_clicks(advance, N, classes, replicates):
    """Steps to the first click of each replicate. Those that have clicked leave the batch."""
    steps = np.zeros(replicates, dtype=np.int64)
    running = np.arange(replicates)
    counts = np.zeros((replicates, classes))
    counts[:, 0] = N
    step = 0
    while running.size:
        counts = advance(counts)
        step += 1
        alive = counts[:, 0] > 0
        if not alive.all():
            steps[running[~alive]] = step
            running, counts = running[alive], counts[alive]
    return steps


def main(model, N, U, S, replicates, seed, step=None):
    N, U, S = int(N), float(U), float(S)
    rng = np.random.default_rng(int(seed))
    # Wide enough that the last class is all but empty, or has all but no offspring.
    load = U / max(S, 1 / N)
    classes = min(150, int(load + 5 * math.sqrt(load) + 6))
    start = time.process_time()
    if model == "wright-fisher":
        steps = first_clicks(wright_fisher(N, U, S, classes, rng), N, classes, int(replicates))
        times = steps
    else:
        step = float(step) if step else min(0.1 / (U + S), N / 100)
        steps = first_clicks(diffusion(N, U, S, classes, rng, step), N, classes, int(replicates))
        times = (steps - 0.5) * step
    seconds = time.process_time() - start
    print("\n".join(map(str, times.tolist())))
    print(steps.sum(), seconds, file=sys.stderr)


if __name__ == "__main__":
    main(*sys.argv[1:])
