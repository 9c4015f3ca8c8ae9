#pragma once

#include <span>

#include "amplitude/topology.hpp"
#include "core/quadrature.hpp"
#include "core/random.hpp"

namespace susygen {

/// Multichannel phase space for a decay. Each channel splits the final state as a diagram does, and
/// draws the masses around that diagram's poles.
class PhaseSpace {
 public:
  /// `energy` is the parent's mass.
  PhaseSpace(const Tree& tree, double energy);
  /// The order of magnitude of the integral, from a few points.
  static double estimate(const Tree& tree, double energy);

  /// Of the summed square over the Lorentz-invariant phase space, on a lattice of about 2000
  /// points. For a leading one, that is doubled up to twice, until it changes by less than 1%.
  double integral(bool is_leading = true) const;

  struct Point {
    Momenta momenta;
    double weight;
  };
  /// A random point, in a fixed orientation. The weights average to the integral.
  Point propose(Random& random) const;
  /// Among about this many random points.
  double largest_weight(int points) const;

 private:
  // A mass that is drawn. It lies above the sum of `inside`, and below `around` less `beside`.
  struct Line {
    LegSet set;
    SmallVector<LegSet, max_legs> inside;
    LegSet around;
    SmallVector<LegSet, max_legs> beside;
  };
  struct Channel {
    std::vector<Split> splits;  // From the top down.
    std::vector<Line> lines;    // The sharpest first.
    double share = 1;
    int points = 0;

    bool has(LegSet set) const { return std::ranges::count(lines, set, &Line::set) > 0; }
  };
  static constexpr int dimensions = 8;
  using Numbers = std::array<Lanes, dimensions>;
  class Placement;
  struct Unadapted {};

  PhaseSpace(const Tree& tree, double energy, Unadapted tag);
  const Channel& random_channel(Random& random) const;
  void add_channel(const Topology& topology);
  void drop_redundant_channels();
  void prune_tree();
  void adapt();
  double sharpness(LegSet set, const Peak& peak) const;
  /// Returns the densities of all channels, summed with their shares; infinite where rounding
  /// leaves no room.
  Lanes place(const Channel& channel, const Numbers& numbers, LaneMomenta& momenta) const;
  Lanes weights(const Channel& channel, const Numbers& numbers, LaneMomenta& momenta) const;
  std::array<double, 2> lattice_moments(const Channel& channel, int points, bool only_odd) const;
  /// With this multiple of each channel's points.
  double lattice_sum(int factor, bool only_odd) const;

  Tree tree_;
  LegSet outgoing_ = 0;
  std::array<double, 1U << max_legs> fixed_{};  // The masses of the legs, and of all together.
  std::array<Peak, 1U << max_legs> peaks_;      // The nearest pole in each mass squared.
  std::vector<Channel> channels_;
};

}  // namespace susygen
