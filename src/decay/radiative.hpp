#pragma once

#include "decay/channel.hpp"

namespace susygen {

/// The one-loop decays of a neutralino or the gluino to a lighter one and a photon or a gluon.
std::vector<Channel> radiative_channels(const Model& model, int parent);

/// Stop -> charm neutralino, in the leading-log estimate of Hikasa and Kobayashi.
std::vector<Channel> stop_to_charm_channels(const Model& model, int stop);

}  // namespace susygen
