#pragma once

#include "beam/effects.hpp"
#include "production/reaction.hpp"

namespace susygen {

/// The numerical accuracy that every cross section keeps.
constexpr double cross_section_accuracy = 1e-3;

struct CrossSection {
  int process;
  Codes final_state;
  Reaction reaction;
  std::vector<Curve> curves;  ///< After each beam effect.
  double born_pb;
  double pb;  ///< With the beam effects that are on.
};

struct Production {
  std::vector<BeamEffect> effects;
  std::vector<CrossSection> cross_sections;  ///< The open final states.

  struct Threshold {
    int process;
    Codes final_state;
    double energy;
  };
  /// Of the selected final states that are closed.
  std::optional<Threshold> lowest_threshold;
};

/// The selected processes, or with `all_processes` every one.
Production compute_production(const Model& model, const DecayTable& decays, const RunConfig& config,
                              bool all_processes);

/// The mass that regulates the beams' radiation: the physical one if MFERMION gives 0 or the like.
double radiating_mass(const Model& model, int lepton);

}  // namespace susygen
