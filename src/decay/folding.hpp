#pragma once

// A decay through an on-shell particle can stand in a two-body row, in three-body rows, or partly
// in both. These functions see to it that it counts once.

#include "decay/many_body.hpp"

namespace susygen {

/// Notes which decays of a two-body channel's daughters the parent's other channels hold, and
/// returns the share of its width that is left.
double mark_folded_part(const DecayContext& context, const std::vector<Channel>& others,
                        Channel& two_body);

}  // namespace susygen
