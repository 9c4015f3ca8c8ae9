#pragma once

// Single diagrams with three or four legs, which the closed forms take as their input.

#include <vector>

#include "amplitude/wavefunction.hpp"
#include "model/model.hpp"

namespace susygen {

constexpr int max_legs = 6;
using Legs = SmallVector<Leg, max_legs>;
using Momenta = std::array<FourVector, max_legs>;
using LaneMomenta = std::array<LaneVector, max_legs>;

inline Momenta in_lane(const LaneMomenta& momenta, int lane) {
  Momenta result;
  for (int leg = 0; leg < max_legs; ++leg) result[leg] = momenta[leg][lane];
  return result;
}
inline void set_lane(LaneMomenta& momenta, int lane, const Momenta& value) {
  for (int leg = 0; leg < max_legs; ++leg) momenta[leg].set(lane, value[leg]);
}

inline int helicity_combinations(const Legs& legs) {
  int combinations = 1;
  for (const Leg& leg : legs) combinations *= helicity_states(leg.code);
  return combinations;
}

/// A vertex on the way along a diagram.
struct Step {
  Vertex vertex;
  std::uint8_t from = 0;   ///< The slot of the line that arrives,
  std::uint8_t added = 1;  ///< that of the leg that joins it,
  std::uint8_t to = 2;     ///< and that of the line that leaves.
};

struct Propagator {
  int code = 0;  ///< The particle that moves along the way, away from the first leg.
  double mass = 0;
  double width = 0;
  /// In a decay, the share of its on-shell decays that this channel holds.
  double held = 0;

  Complex denominator(double momentum_squared) const {
    return {momentum_squared - mass * mass, mass * width};
  }
};

/// Leg 0 and the next meet in a vertex. With four legs, a propagator leads on to the other two.
struct Diagram {
  SmallVector<std::uint8_t, 4> order;  ///< The legs, as the chain meets them.
  SmallVector<Step, 2> steps;
  SmallVector<Propagator, 1> propagators;
  double factor = 1;  ///< The sign from the order of the fermions, and any weight.
  Gauge gauge = Gauge::unitary;
  bool has_goldstone_leg = false;  ///< Whether the external W or Z enters by its Goldstone part.

  int count(Interaction interaction) const;
};

/// All diagrams with these legs, with no widths. Gauge::goldstone allows one external W or Z.
std::vector<Diagram> find_diagrams(const Model& model, const Legs& legs,
                                   Gauge gauge = Gauge::unitary);

/// The diagram of a vertex that is not in the table, such as a loop. Its slots hold the legs
/// `leg_in_slot`.
Diagram effective_diagram(const Vertex& vertex, const Legs& legs,
                          const std::array<int, 3>& leg_in_slot);

}  // namespace susygen
