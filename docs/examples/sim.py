"""Wright-Fisher in Python with NumPy.   python3 sim.py N U S REPLICATES SEED"""
import sys

import numpy as np

N, U, S = int(sys.argv[1]), float(sys.argv[2]), float(sys.argv[3])
replicates, rng = int(sys.argv[4]), np.random.default_rng(int(sys.argv[5]))

for _ in range(replicates):
    mutations = np.zeros(N, dtype=int)
    generations = 0
    while mutations.min() == 0:
        fitness = np.cumsum((1 - S) ** mutations)
        parents = np.searchsorted(fitness, rng.random(N) * fitness[-1], side="right")
        mutations = mutations[parents] + rng.poisson(U, N)
        generations += 1
    print(generations)
