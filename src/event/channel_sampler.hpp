#pragma once

#include <memory>
#include <optional>

#include "amplitude/spin_density.hpp"
#include "core/cell_sampler.hpp"
#include "decay/channel.hpp"
#include "event/colour_flow.hpp"

namespace susygen {

/// One decay in the parent's rest frame, in some fixed orientation. Leg 0 is the parent.
struct DecayPoint {
  Momenta momenta;
  std::array<double, max_legs> masses{};
  bool off_shell = false;  ///< Whether the masses of W and Z are drawn already.
  bool has_spin = false;   ///< Without it, the next two are not set.
  HelicityAmplitudes amplitudes;
  SpinMatrix decay_matrix;  ///< With the daughters' spins summed.
  const ColourFlow* colours = nullptr;
};

using Scratch = std::optional<DecayPoint>;

/// Draws the momenta of one channel from its spin-averaged distribution.
class ChannelSampler {
 public:
  virtual ~ChannelSampler() = default;
  /// The result is in `scratch`, or a point that never changes.
  virtual const DecayPoint& sample(Draw& draw, Scratch& scratch) const = 0;
};

/// `channel` must be that of `parent` itself, not of its antiparticle.
std::unique_ptr<const ChannelSampler> make_channel_sampler(const Spectrum& spectrum, int parent,
                                                           const Channel& channel);

}  // namespace susygen
