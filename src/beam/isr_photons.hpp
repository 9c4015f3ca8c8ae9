#pragma once

#include "core/frame.hpp"

namespace susygen {

/// Softer photons are left out of the event.
constexpr double softest_photon = 1e-6;

struct IsrPhotons {
  std::array<FourVector, 2> photons;  ///< One from each beam; zero if there is none.
  double hard_energy;
  /// The rest frame of what is left, with z along the negative lepton.
  Frame hard_frame;
};

/// Gives the loss ln(s / s') to one photon from each beam, with transverse momentum. The result is
/// in the rest frame of the two leptons, which have the total `energy`.
IsrPhotons radiate(double energy, double loss, double lepton_mass, Random& random);

}  // namespace susygen
