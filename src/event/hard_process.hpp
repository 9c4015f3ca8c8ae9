#pragma once

#include <memory>

#include "amplitude/leading_flows.hpp"
#include "amplitude/spin_density.hpp"
#include "production/point.hpp"

namespace susygen {

/// One collision, up to the decays.
struct HardEvent {
  Collision collision;
  double hard_energy = 0;
  /// What leaves beside the produced particles, in the laboratory.
  Codes escorts;
  std::array<FourVector, 2> escort_momenta;
  /// The produced particles have these momenta in their rest frame, and this mass together.
  Frame frame;
  double mass = 0;
  std::array<FourVector, 2> momenta;
  HelicityAmplitudes amplitudes;  ///< Of them alone, for drawn helicities of all other legs.
  /// With quarks and gluons: what collides of each beam, and the colours of these two and then of
  /// the produced particles.
  Partons partons{};
  std::array<FourVector, 2> parton_momenta;
  LeadingFlows::Flow colours;
};

/// Draws the unweighted collisions of one cross section, which must outlive it.
class HardProcess {
 public:
  virtual ~HardProcess() = default;
  /// False if rounding at a threshold left no room.
  virtual bool sample(Draw& draw, HardEvent& event) const = 0;
};

std::unique_ptr<HardProcess> make_annihilation(const CrossSection& row, const ModelPoint& point);
std::unique_ptr<HardProcess> make_parton_collision(const CrossSection& row,
                                                   const ModelPoint& point);
/// `share` is that of the sample, and sets how much work goes into the envelope.
std::unique_ptr<HardProcess> make_scattering(const CrossSection& row, double share);
/// `plain` makes the events that have no photon at a large angle.
std::unique_ptr<HardProcess> make_with_wide_photons(std::unique_ptr<HardProcess> plain,
                                                    const CrossSection& row,
                                                    const ModelPoint& point, double share);

}  // namespace susygen
