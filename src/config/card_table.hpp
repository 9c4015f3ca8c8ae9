#pragma once

// The one table of cards. It drives the parser, `susygen cards` and docs/cards.md.

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace susygen {

enum class CardType { real, integer, logical, text };

struct CardSpec {
  std::string_view name = {};
  CardType type = CardType::real;
  std::string_view defaults = {};  ///< As it would be written on a card; empty if there is none.
  std::string_view unit = {};
  double low = 0;  ///< The range of each number, ends included.
  double high = 0;
  std::string_view meaning = {};
  int fewest = 1;  ///< How many values it takes. Missing values of an array keep their defaults.
  int most = 1;
  bool repeatable = false;  ///< Each occurrence adds to the earlier ones.
  bool from_1997 = false;   ///< Its first four letters are enough.
  /// A bit for each value that is a particle, by its PDG code or its name.
  std::uint64_t particles = 0;
  bool one_for_all = false;  ///< A single value stands for all of them.
  /// A later text replaces only the occurrences that name the same particle first.
  bool by_particle = false;
  bool is_one_text = false;  ///< summary.json joins its words.
  bool is_set = false;       ///< A later list replaces all values of an earlier one.

  bool takes_particle_at(int place) const { return place < 64 && (particles >> place & 1U) != 0; }
};

struct CardGroup {
  std::string_view title;
  std::span<const CardSpec> cards;
};

std::span<const CardGroup> card_groups();

bool is_beam_card(const CardSpec& card);

/// The card that a key names, in any letter case; null if there is none.
const CardSpec* find_card(std::string_view key);

}  // namespace susygen
