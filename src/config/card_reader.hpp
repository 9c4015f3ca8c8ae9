#pragma once

// Card files in the FFREAD syntax of 1997, with today's additions. See docs/cards.md.

#include "config/cards.hpp"

namespace susygen {

/// Reads card text on top of `cards`. A card in the text replaces the same card in `cards`.
/// Throws one InputError that lists all faults.
Cards read_cards(std::string_view bytes, const std::string& source,
                 const std::filesystem::path& folder = {}, Cards cards = {});

}  // namespace susygen
