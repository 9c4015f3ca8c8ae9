#pragma once

#include <vector>

#include "model/vertex.hpp"

namespace susygen {

/// Sums terms of a Lagrangian into vertices. It belongs to the thread that made it.
class VertexCollector {
 public:
  VertexCollector();

  /// Adds a term and its Hermitian conjugate. Identical particles get their combinatorial factor.
  void add(const Vertex& term);
  /// The vertices, without those whose terms cancel.
  std::vector<Vertex> finish() const;

 private:
  class Catalogue;
  struct Sum {
    int kind;
    Interaction interaction;
    std::array<Complex, 2> couplings;
    double largest_term;
  };

  Catalogue& catalogue_;
  std::vector<Sum> sums_;    // Only one of each conjugate pair.
  std::vector<int> places_;  // By kind: 1 + a place in sums_, or 0.
};

}  // namespace susygen
