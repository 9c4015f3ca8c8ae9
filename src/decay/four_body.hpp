#pragma once

#include "amplitude/amplitude.hpp"
#include "core/cell_sampler.hpp"

namespace susygen {

/// Four-body phase space as the chain parent -> a X, X -> b Y, Y -> c d. There is one chain for
/// each daughter that a diagram emits first, and the chains share the integrand by their poles.
class FourBodySpace {
 public:
  explicit FourBodySpace(const Amplitude& amplitude);

  double width() const;

  struct Point {
    Momenta momenta;
    double weight;
  };
  /// A random point. The weights average to the width.
  Point propose(Random& random) const;

 private:
  struct Chain {
    std::array<int, 4> legs;  // a, b, c, d
    Peak outer;               // In the mass squared of X,
    Peak inner;               // and of Y.
  };
  struct Angles {
    double cos_b;
    double cos_c;
    double azimuth;
  };

  std::pair<double, double> outer_range(const Chain& chain) const;
  std::pair<double, double> inner_range(const Chain& chain, double outer) const;
  Point at(const Chain& chain, double outer, double inner, const Angles& angles) const;
  double mass(const Chain& chain, int i) const { return amplitude_.legs()[chain.legs[i]].mass; }

  Amplitude amplitude_;
  std::vector<Chain> chains_;
};

class FourBodySampler {
 public:
  explicit FourBodySampler(const Amplitude& amplitude);
  Momenta sample(Draw& draw) const;

 private:
  FourBodySpace space_;
  double bound_ = 0;
};

/// The daughters, as a mask of leg numbers, that come from a propagator of a decay diagram.
unsigned daughters_of(const Diagram& diagram, int propagator);

}  // namespace susygen
