#pragma once

#include "core/cell_sampler.hpp"
#include "decay/dalitz.hpp"

namespace susygen {

/// Draws points from the spin-summed Dalitz distribution: first from one diagram's square, and
/// then with the weight of the interferences, which the Cauchy-Schwarz inequality bounds.
class DalitzSampler {
 public:
  explicit DalitzSampler(const Amplitude& amplitude);

  Momenta sample(Draw& draw) const;

 private:
  struct Cell {
    int diagram;
    double low;
    double high;
    double bound;
  };

  double add_cells(int diagram);

  DalitzDensity density_;
  std::vector<Cell> cells_;
  std::vector<double> cumulative_;
  std::vector<double> scales_;  // |sum A_i|^2 <= sum scale_i |A_i|^2
};

}  // namespace susygen
