#pragma once

#include <algorithm>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "config/card_table.hpp"
#include "config/colliders.hpp"
#include "core/text.hpp"
#include "susygen/errors.hpp"

namespace susygen {

/// One occurrence of a card. Logical values are the numbers 0 and 1.
struct CardEntry {
  std::vector<double> numbers;
  std::vector<std::string> words;
  Location where;
  std::filesystem::path folder;  ///< What a relative path on this card starts from.
  /// What a program gave in place of the file that the card would name.
  std::shared_ptr<const std::string> content = {};

  /// The positive code of the particle that the card names first; 0 if there is none.
  int particle() const;
};

/// An order of names that mostly needs no look at their letters. A scan looks up many.
struct ShorterFirst {
  bool operator()(std::string_view a, std::string_view b) const {
    if (a.size() != b.size()) return a.size() < b.size();
    const auto [in_a, in_b] = std::ranges::mismatch(a, b);
    return in_a != a.end() && *in_a < *in_b;
  }
};

/// The values of all cards, each checked alone. RunConfig checks how they fit together.
/// Cards are named as in the table.
class Cards {
 public:
  /// Whether the user set the card.
  bool given(std::string_view name) const { return given_.contains(name); }
  /// Whether the user set it to something other than its default.
  bool changed(std::string_view name) const;
  /// That of the COLLIDER, or else of the card table.
  const CardEntry& default_entry(std::string_view name) const;
  bool empty() const { return given_.empty(); }
  /// Every occurrence of a repeatable card.
  const std::vector<CardEntry>& entries(std::string_view name) const;
  /// The entry in force: the last one given, or the default, which COLLIDER may set.
  const CardEntry& entry(std::string_view name) const;
  /// Null if COLLIDER names none.
  const Collider* collider() const;

  double number(std::string_view name, int index = 0) const {
    return entry(name).numbers.at(index);
  }
  int integer(std::string_view name, int index = 0) const {
    return static_cast<int>(number(name, index));
  }
  bool logical(std::string_view name) const { return number(name) != 0; }

  /// Adds to a repeatable card and replaces any other.
  void add(const CardSpec& card, CardEntry entry);
  /// Changes one value of the entry in force.
  void set_number(const CardSpec& card, int element, double value, const Location& where);
  /// Puts these in the place of all occurrences of a repeatable card.
  void replace(const CardSpec& card, std::vector<CardEntry> entries) {
    given_[card.name] = std::move(entries);
  }
  void remove(std::string_view name) { given_.erase(name); }

  /// The cards that were given, as a card file that reads back to the same values.
  std::string to_text() const;

  /// What the reader had to say about the text.
  Warnings warnings;

 private:
  std::map<std::string_view, std::vector<CardEntry>, ShorterFirst> given_;
};

/// The values of an entry as they would be written on a card.
std::string values_text(const CardSpec& card, const CardEntry& entry);

/// Why a card cannot take this number; empty if it can.
std::string range_fault(const CardSpec& card, double value);

}  // namespace susygen
