#pragma once

#include <optional>

#include "amplitude/amplitude.hpp"
#include "core/quadrature.hpp"

namespace susygen {

/// The polarised square of a production amplitude in closed form, for two fermions or two scalars
/// in the final state. Cross sections need it at many energies.
class BornKernel {
 public:
  /// None for other final states. The weights are those of the beams' helicities ++, +-, -+, --.
  static std::optional<BornKernel> of(const Amplitude& amplitude,
                                      const std::array<double, 4>& weights);

  using Four = std::array<double, 4>;
  /// The integrals over cos(theta) at four energies above the threshold.
  Four integrals(const Four& energies) const;

  struct Exchange {
    int channel;     ///< 0, 1 or 2 for s, t or u.
    Complex offset;  ///< -M^2 + i M Gamma
  };
  /// The numerator of two diagrams is a sum over the invariants (q_0.q_k)(q_l.q_m) for the three
  /// channels, s, and s pT^2.
  struct Pair {
    int first;
    int second;
    std::array<Complex, 5> coefficients;
  };

 private:
  std::array<double, 2> masses_{};
  std::vector<Exchange> exchanges_;
  std::vector<Pair> pairs_;
};

constexpr int max_production_diagrams = 24;

/// The nodes on [0, 1] that the map of AngleMap needs, given the range of its hyperbolic angle.
std::span<const Node> angular_rule(double range);

}  // namespace susygen
