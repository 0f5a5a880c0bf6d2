// Moran in C++.   g++ -O2 -o sim sim.cpp && ./sim N U S REPLICATES SEED
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <vector>

int main(int, char** argv) {
  const int N = std::atoi(argv[1]), replicates = std::atoi(argv[4]);
  const double U = std::atof(argv[2]), S = std::atof(argv[3]);
  std::mt19937_64 generator(std::atoi(argv[5]));
  std::uniform_int_distribution<int> anybody(0, N - 1);
  std::uniform_real_distribution<double> uniform;
  std::poisson_distribution<int> newMutations(U);

  for (int replicate = 0; replicate < replicates; replicate++) {
    std::vector<int> mutations(N, 0);
    long steps = 0;
    for (int fittest = N; fittest > 0; steps++) {
      int parent = anybody(generator);
      while (uniform(generator) >= std::pow(1 - S, mutations[parent])) parent = anybody(generator);
      const int child = mutations[parent] + newMutations(generator), victim = anybody(generator);
      fittest += (child == 0) - (mutations[victim] == 0);
      mutations[victim] = child;
    }
    std::printf("%.10g\n", double(steps) / N);
  }
}
