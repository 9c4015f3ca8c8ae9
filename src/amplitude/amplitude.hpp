#pragma once

#include <vector>

#include "amplitude/colour.hpp"
#include "amplitude/diagram.hpp"

namespace susygen {

constexpr int max_helicity_combinations = 16;
/// One entry for each combination of the legs' helicities; leg 0 varies slowest.
template <class C>
using HelicitiesOf = std::array<C, max_helicity_combinations>;
using HelicityArray = HelicitiesOf<Complex>;
using LaneHelicities = HelicitiesOf<ComplexLanes>;

/// The amplitude of a process for all helicities and each colour structure.
struct HelicityAmplitudes {
  SmallVector<int, max_legs> states;  ///< The number of helicities of each leg.
  int combinations = 1;
  int colours = 1;
  std::array<HelicityArray, max_colour_structures> values{};

  double summed_square() const;
};

/// A process with three or four legs, and its diagrams. Momenta are the physical ones, with
/// positive energies.
class Amplitude {
 public:
  Amplitude() = default;
  Amplitude(const Legs& legs, std::vector<Diagram> diagrams);

  const Legs& legs() const { return legs_; }
  const std::vector<Diagram>& diagrams() const { return diagrams_; }
  bool empty() const { return diagrams_.empty(); }
  /// The colour sum of the interference of two diagrams.
  double colour_sum(int first, int second) const;
  Gauge gauge() const { return empty() ? Gauge::unitary : diagrams_[0].gauge; }
  int helicity_combinations() const { return susygen::helicity_combinations(legs_); }

  /// The amplitude with every particle replaced by its antiparticle.
  Amplitude conjugate() const;
  template <class Change>
  void change_propagators(const Change& change) {
    for (Diagram& diagram : diagrams_) change(diagram, diagram.propagators[0]);
  }
  /// The same diagrams with other external masses.
  Amplitude with_masses(const std::array<double, max_legs>& masses) const;

  HelicityAmplitudes evaluate(const Momenta& momenta) const;
  /// Each diagram alone, without its colour and its propagators' denominators.
  void numerators(const Momenta& momenta, std::vector<HelicityArray>& result) const;
  void numerators(const LaneMomenta& momenta, std::vector<LaneHelicities>& result) const;
  /// The product of a diagram's denominators.
  Complex denominator(const Diagram& diagram, const Momenta& momenta) const;

 private:
  Legs legs_;
  std::vector<Diagram> diagrams_;
  ColourBasis colours_;
};

/// 1/n! for n identical outgoing particles.
double symmetry_factor(const Legs& legs);

Legs decay_legs(const Spectrum& spectrum, int parent, const Codes& daughters);

}  // namespace susygen
