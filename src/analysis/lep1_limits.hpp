#pragma once

#include <optional>
#include <string>

#include "decay/channel.hpp"

namespace susygen {

/// The LEP I limits that exclude the point, in words; none if it is allowed.
/// docs/scans.md gives the limits and their sources.
std::optional<std::string> lep1_exclusion(const Model& model, const DecayTable& decays);

}  // namespace susygen
