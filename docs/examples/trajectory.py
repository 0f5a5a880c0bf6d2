"""Wright-Fisher in NumPy, saving its class counts.   python3 trajectory.py > run.csv"""
import numpy as np

N, U, S = 1000, 0.1, 0.02
rng = np.random.default_rng()
mutations = np.zeros(N, dtype=int)

print("generation,mutations,count")
for generation in range(20_001):
    for k, count in zip(*np.unique(mutations, return_counts=True)):
        print(generation, k, count, sep=",")
    fitness = (1 - S) ** (mutations - mutations.min())
    mutations = rng.choice(mutations, N, p=fitness / fitness.sum()) + rng.poisson(U, N)
