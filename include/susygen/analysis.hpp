#pragma once

// Helpers for event selections.

#include <functional>
#include <string>
#include <vector>

#include "susygen/event.hpp"

namespace susygen {

/// The USER routine: sees each event and accepts or rejects it. A run calls it from all its
/// threads at once.
using Selection = std::function<bool(const Event&)>;

/// In units of the positron's.
double electric_charge(int code);
/// A name such as "~chi_1+", or the code itself for a hadron.
std::string particle_name(int code);

/// Whether a final particle leaves a trace: all do but neutrinos and neutral, colourless
/// sparticles.
bool is_visible(const Particle& particle);

/// The momenta clustered into exactly `count` Durham jets, by falling energy; fewer if there are
/// fewer momenta.
std::vector<FourVector> durham_jets(const std::vector<FourVector>& momenta, int count);

/// The selection of `USER missing-et`: hadronic events with large missing transverse energy.
bool missing_et_selection(const Event& event);

}  // namespace susygen
