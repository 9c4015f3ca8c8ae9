#pragma once

#include "decay/resonances.hpp"

namespace susygen {

/// The open final states that get a three-body row. Of a self-conjugate parent, one of each
/// conjugate pair.
std::vector<Codes> three_body_states(const DecayContext& context);

}  // namespace susygen
