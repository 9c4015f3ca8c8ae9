#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/quadrature.hpp"
#include "core/random.hpp"
#include "susygen/errors.hpp"

namespace susygen {

/// A random stream, and a count of the weights that exceeded their envelopes while it was used.
struct Draw {
  Random random;
  std::uint64_t overweight = 0;
  int rejected_in_a_row = 0;

  /// Accepts with the probability weight / bound. Throws RunError rather than reject for ever.
  bool accept(double weight, double bound) {
    if (weight > bound * (1 + 1e-9)) ++overweight;
    if (!(random.uniform() * bound < weight)) {
      reject();
      return false;
    }
    rejected_in_a_row = 0;
    return true;
  }
  void reject() {
    if (++rejected_in_a_row == 10'000'000)
      throw RunError("no event could be made: ten million trials in a row were rejected");
  }
};

/// Edges of at least `cells` cells on [low, high], which get finer towards each peak and have an
/// edge at its top.
std::vector<double> edges_around(const std::vector<Peak>& peaks, double low, double high,
                                 int cells);

/// A piecewise constant envelope of a function of two variables, for rejection sampling.
class CellSampler {
 public:
  struct Point {
    double x;
    double y;
    double bound;
  };

  CellSampler() = default;
  /// The bound in a cell is `safety` times the largest value at its corners and its centre.
  CellSampler(std::vector<double> x_edges, std::vector<double> y_edges,
              const std::function<double(double, double)>& function, double safety);

  Point propose(Random& random) const;
  /// Proposes y for a given x.
  Point propose_at(double x, Random& random) const;

 private:
  Point in_column(std::size_t column, double x, Random& random) const;

  std::vector<double> x_edges_;
  std::vector<double> y_edges_;
  std::vector<double> bounds_;      // Column by column.
  std::vector<double> cumulative_;  // Within each column.
  std::vector<double> columns_;
};

}  // namespace susygen
