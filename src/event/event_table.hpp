#pragma once

#include "production/point.hpp"

namespace susygen {

/// FORCE, STABLE and CTAU need in the event what they name. If the point's table has folded such a
/// particle into longer rows, or left out such a channel, this is a table that has not. Its total
/// widths are the same. Otherwise it is the point's own, which the pointer does not keep alive.
std::shared_ptr<const DecayTable> table_for_event_cards(const ModelPoint& point);

/// The same cards, but a forced channel with quarks that the table has turned into hadrons forces
/// those hadrons.
DecayConfig with_forced_hadrons(const DecayConfig& config, const DecayTable& table);

}  // namespace susygen
