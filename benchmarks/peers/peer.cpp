// The ratchet as a researcher would write it in C++: Moran on an array of individuals, Wright-Fisher on class counts.
//
//   g++ -O3 -march=native -o peer peer.cpp
//   ./peer MODEL N U S REPLICATES SEED     one first-click time a line, in generations, from a mutation-free start
//
// Standard error gets the steps simulated and the seconds that they took.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <string>
#include <vector>

using Generator = std::mt19937_64;

static double uniform(Generator& generator) { return (generator() >> 11) * 0x1p-53; }

// Returns steps. Parents are drawn by rejection; until the click, the best fitness is 1.
static long moran(int N, double U, double S, Generator& generator) {
  std::vector<int> mutations(N, 0);
  std::vector<double> fitness(N, 1.0);
  std::uniform_int_distribution<int> anybody(0, N - 1);
  const double noMutation = std::exp(-U);
  long steps = 0;
  for (int fittest = N; fittest > 0; steps++) {
    int parent = anybody(generator);
    while (uniform(generator) >= fitness[parent]) parent = anybody(generator);
    int child = mutations[parent];
    double childFitness = fitness[parent];
    for (double product = uniform(generator); product > noMutation; product *= uniform(generator)) {
      child++;
      childFitness *= 1 - S;
    }
    const int victim = anybody(generator);
    fittest += (child == 0) - (mutations[victim] == 0);
    mutations[victim] = child;
    fitness[victim] = childFitness;
  }
  return steps;
}

// Returns generations.
static long wrightFisher(long N, double U, double S, Generator& generator) {
  std::vector<double> jumps{std::exp(-U)};
  while (jumps.size() < U || jumps.back() > 1e-15) jumps.push_back(jumps.back() * U / jumps.size());
  std::vector<long> counts{N};
  std::vector<double> weights;
  long generations = 0;
  for (; counts[0] > 0; generations++) {
    weights.assign(counts.size() + jumps.size(), 0.0);
    double fitness = 1, weightLeft = 0;
    for (size_t k = 0; k < counts.size(); k++, fitness *= 1 - S) {
      weightLeft += counts[k] * fitness;
      for (size_t j = 0; j < jumps.size(); j++) weights[k + j] += counts[k] * fitness * jumps[j];
    }
    counts.clear();
    for (long left = N; left > 0; left -= counts.back()) {
      const size_t k = counts.size();
      const bool last = k + 1 == weights.size() || weights[k] >= weightLeft;
      counts.push_back(last ? left : std::binomial_distribution<long>(left, weights[k] / weightLeft)(generator));
      weightLeft -= weights[k];
    }
  }
  return generations;
}

int main(int argc, char** argv) {
  const std::string model = argc == 7 ? argv[1] : "";
  if (model != "moran" && model != "wright-fisher") {
    std::fprintf(stderr, "usage: peer moran|wright-fisher N U S REPLICATES SEED\n");
    return 2;
  }
  const long N = std::atol(argv[2]), replicates = std::atol(argv[5]);
  const double U = std::atof(argv[3]), S = std::atof(argv[4]);
  Generator generator(std::strtoull(argv[6], nullptr, 10));
  long steps = 0;
  const auto start = std::chrono::steady_clock::now();
  for (long replicate = 0; replicate < replicates; replicate++) {
    const long taken = model == "moran" ? moran(N, U, S, generator) : wrightFisher(N, U, S, generator);
    std::printf("%.10g\n", model == "moran" ? double(taken) / N : double(taken));
    steps += taken;
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::fprintf(stderr, "%ld %.6f\n", steps, elapsed.count());
}
