#pragma once

#include <span>

#include "amplitude/amplitude.hpp"
#include "amplitude/current_colours.hpp"

namespace susygen {

/// The sum of all tree diagrams with up to six legs, by the recursion of Berends and Giele,
/// Nucl. Phys. B306 (1988) 759. Momenta are the physical ones, with positive energies.
class Tree {
 public:
  Tree(const Model& model, const Legs& legs, const TreeRules& rules = {});

  const Legs& legs() const { return legs_; }
  const std::vector<Current>& currents() const { return currents_; }
  bool empty() const { return currents_.empty(); }

  /// With every particle replaced by its antiparticle.
  Tree conjugate() const;
  /// Only the diagrams in which every inner current passes.
  Tree restricted(const std::function<bool(const Current&)>& passes) const;

  /// The same, and faster: without the helicities that vanish at `generic` momenta.
  Tree pruned(const Momenta& generic) const;
  /// Also without the helicities and vertices that add less than about `share` of the summed
  /// square at each of these points.
  Tree pruned(std::span<const Momenta> points, double share) const;

  /// By colour structure, in an orthonormal basis, and then as in a HelicityArray.
  std::vector<Complex> values(const Momenta& momenta) const;
  /// Over all colours and helicities.
  double summed_square(const Momenta& momenta) const;
  /// The same at four points, which takes hardly longer. Each lane needs physical momenta.
  void values(const LaneMomenta& momenta, std::vector<ComplexLanes>& result) const;
  Lanes summed_square(const LaneMomenta& momenta) const;
  /// The same values for the cascade. Throws std::length_error if they do not fit.
  HelicityAmplitudes evaluate(const Momenta& momenta) const;

 private:
  // One vertex on one wave of each input, by their places among all waves.
  struct Operation {
    std::array<int, 3> inputs;
    int output;
    Complex coefficient;  // Of the colours, with the fermions' sign.
  };
  // A current's waves stand together.
  struct Plan {
    int start = 0;
    std::vector<int> states;  // Of each wave: by colour structure, and then by helicities.
    std::vector<std::vector<Operation>> operations;  // By join.
  };
  // One pass over the currents, for one point or four.
  template <class C>
  class Evaluation;
  using Kept = std::vector<std::vector<std::vector<bool>>>;  // By current, join and operation.

  void make_plans();
  Tree with_only(const std::vector<bool>& closing_waves, const Kept& operations) const;

  Legs legs_;
  Gauge gauge_;
  std::vector<Current> currents_;
  std::vector<Plan> plans_;  // By current.
  int wave_count_ = 0;
  int colours_ = 1;
};

}  // namespace susygen
