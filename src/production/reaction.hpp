#pragma once

#include "config/beam_config.hpp"
#include "core/quadrature.hpp"
#include "decay/channel.hpp"
#include "production/born_kernel.hpp"

namespace susygen {

/// The radiator does not hold down to s' = 0, which only massless final states could reach.
constexpr double lowest_hard_energy = 0.5;

/// The mass that regulates the beams' radiation: the physical one if MFERMION gives 0 or the like.
double radiating_mass(const Model& model, int lepton);
/// A width that a file sets to 0, or far below what the couplings give, would make a pole break
/// unitarity, and is replaced.
double pole_width(const Model& model, const DecayTable& decays, int code);
/// For the pair in the legs 2 and 3, made by annihilation with this mass.
double squark_qcd_factor(const StandardModel& sm, double energy, const Legs& legs);

/// The probability of the partons' helicities ++, +-, -+ or --, given their means.
template <class Real>
Real helicity_share(const std::array<Real, 2>& helicities, int beams) {
  return (1 + (beams / 2 == 0 ? 1 : -1) * helicities[0]) *
         (1 + (beams % 2 == 0 ? 1 : -1) * helicities[1]) / 4;
}

/// Of two massless beams and what they make, in the rest frame. The first of two products is at the
/// polar angle acos(cosine) in the x-z plane.
Momenta collision_momenta(const Legs& legs, double energy, double cosine);

/// The annihilation of polarised, massless leptons to one pair, in closed form.
class Reaction {
 public:
  Reaction(const Model& model, const DecayTable& decays, const BeamConfig& beams,
           const Codes& final_state);

  const Amplitude& amplitude() const { return amplitude_; }
  /// The lowest collision energy at which the cross section is taken to be open.
  double threshold() const;
  /// The s-channel resonances, in ln(s).
  std::vector<Peak> resonances() const;

  Momenta momenta(double energy, double cosine) const {
    return collision_momenta(amplitude_.legs(), energy, cosine);
  }
  /// d sigma / d cos(theta) in pb, for the sum of |amplitude|^2 over the beams' polarisation.
  double to_picobarn(double energy) const;
  /// That sum, as it runs over the beams' helicities ++, +-, -+ and --.
  std::array<double, 4> running_squares(const HelicityAmplitudes& amplitudes) const;
  /// The probability of the beam helicities of one entry of a HelicityArray.
  double beam_weight(int index) const { return beam_weights_[index / final_combinations_]; }

  /// Whether the diagrams cancel so well that their integral is only rounding error.
  bool cancels(double energy) const;

  /// In pb.
  double cross_section(double energy) const;
  /// The same by another route and with many more nodes, to estimate its error.
  double refined_cross_section(double energy) const;
  /// The same at four energies, which is hardly slower.
  BornKernel::Four cross_sections(BornKernel::Four energies) const;

 private:
  Amplitude amplitude_;
  std::array<double, 4> beam_weights_{};
  int final_combinations_ = 1;
  std::optional<BornKernel> kernel_;
  std::optional<StandardModel> qcd_;  // Set if the squarks' QCD factor applies.
};

/// A variable x in [0, 1] in which the forward and backward peaks of exchanged particles are flat.
class AngleMap {
 public:
  AngleMap(const Reaction& reaction, double energy);
  /// For the nearest pole in |cos(theta)|.
  explicit AngleMap(double pole);

  double range() const { return range_; }

  /// cos(theta) and its derivative.
  Node at(double x) const;
  /// The nodes in x that the cross section needs.
  std::span<const Node> rule() const { return angular_rule(range_); }

 private:
  double pole_;
  double range_;
};

/// The angular distribution at one energy, as polynomials in cos(theta) over the propagators.
class AngularDistribution {
 public:
  AngularDistribution(const Reaction& reaction, double energy);

  /// d sigma / d cos(theta) in pb.
  double operator()(double cosine) const;

 private:
  int nodes_;
  std::vector<std::pair<Complex, double>> denominators_;  // constant + slope * cos(theta)
  std::vector<Complex> numerators_;                       // By pair of diagrams, then node.
};

}  // namespace susygen
