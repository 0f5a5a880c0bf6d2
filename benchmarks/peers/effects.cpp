// Wright-Fisher with a gamma spread of effects, as a researcher would write it in C++: one fitness an individual.
//
//   g++ -O3 -march=native -o effects effects.cpp
//   ./effects N U MEAN SHAPE REL_ERROR SEED BURN_IN BATCH     the loss of ln(fitness) a generation, and its standard error
//
// Standard error gets the generations simulated and the CPU seconds that they took.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <random>
#include <vector>

int main(int argc, char** argv) {
  if (argc != 9) {
    std::fprintf(stderr, "usage: effects N U MEAN SHAPE REL_ERROR SEED BURN_IN BATCH\n");
    return 2;
  }
  const int N = std::atof(argv[1]);
  const double U = std::atof(argv[2]), mean = std::atof(argv[3]), shape = std::atof(argv[4]), error = std::atof(argv[5]);
  const long burnIn = std::atol(argv[7]), batch = std::atol(argv[8]);
  std::mt19937_64 generator(std::strtoull(argv[6], nullptr, 10));
  std::uniform_int_distribution<int> anybody(0, N - 1);
  std::uniform_real_distribution<double> uniform;
  std::poisson_distribution<int> mutations(U);
  std::gamma_distribution<double> cost(shape, mean / shape);
  std::vector<double> parents(N, 1.0), children(N);
  long generations = 0;
  // Runs so many generations, and returns how far the best fitness fell. Parents are drawn by rejection; the best has fitness 1.
  const auto advance = [&](long count) {
    double fall = 0;
    for (; count > 0; count--, generations++) {
      for (double& child : children) {
        do child = parents[anybody(generator)];
        while (uniform(generator) >= child);
        for (int left = mutations(generator); left > 0; left--) child *= std::max(0.0, 1 - cost(generator));
      }
      const double best = *std::max_element(children.begin(), children.end());
      for (int at = 0; at < N; at++) parents[at] = children[at] / best;
      fall -= std::log(best);
    }
    return fall;
  };
  const std::clock_t start = std::clock();
  advance(burnIn);
  double sum = 0, squares = 0;
  for (long batches = 1;; batches++) {
    const double fall = advance(batch);
    sum += fall;
    squares += fall * fall;
    if (batches < 10) continue;
    const double reached = std::sqrt((squares - sum * sum / batches) * batches / (batches - 1)) / sum;
    if (reached > error) continue;
    std::printf("%.10g %.10g\n", sum / batches / batch, reached * sum / batches / batch);
    break;
  }
  std::fprintf(stderr, "%ld %.6f\n", generations, double(std::clock() - start) / CLOCKS_PER_SEC);
}
