#pragma once

#include <string>
#include <string_view>

namespace susygen {

/// The message for a key that names no card, with the nearest one.
std::string unknown_card_message(std::string_view key);

}  // namespace susygen
