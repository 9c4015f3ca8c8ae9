#include "config/cards.hpp"

#include <cmath>

#include "core/format.hpp"
#include "core/particle_names.hpp"

namespace susygen {
namespace {

using Entries = std::map<std::string_view, CardEntry, ShorterFirst>;

CardEntry entry_of(const CardSpec& card, std::span<const std::string_view> words,
                   const std::string& source) {
  CardEntry entry;
  entry.where.source = source;
  for (const std::string_view word : words) {
    if (card.type == CardType::text) {
      entry.words.emplace_back(word);
    } else {
      entry.numbers.push_back(parse_number(word).value_or(word == "TRUE" ? 1 : 0));
    }
  }
  return entry;
}

const CardEntry& table_default(std::string_view name) {
  static const Entries defaults = [] {
    Entries all;
    for (const CardGroup& group : card_groups()) {
      for (const CardSpec& card : group.cards)
        all[card.name] = entry_of(card, split_words(card.defaults), "the default cards");
    }
    return all;
  }();
  return defaults.at(name);
}

const Entries& defaults_of(const Collider& collider) {
  static const auto all = [] {
    std::map<std::string_view, Entries> by_name;
    for (const Collider& each : colliders()) {
      for (const std::string_view line : split_at(each.cards, ',')) {
        const std::vector<std::string_view> words = split_words(line);
        const CardSpec& card = *find_card(words[0]);
        by_name[each.name][card.name] =
            entry_of(card, std::span(words).subspan(1), fmt::format("COLLIDER {}", each.name));
      }
    }
    return by_name;
  }();
  return all.at(collider.name);
}

// A quotation mark within quotes is doubled, as in Fortran.
std::string quoted_if_needed(const std::string& word) {
  if (!word.empty() && word.find_first_of(" ,=!#\"'") == std::string::npos) return word;
  std::string text = "\"";
  for (const char c : word) text.append(c == '"' ? 2 : 1, c);
  return text + '"';
}

}  // namespace

int CardEntry::particle() const {
  if (!words.empty()) return std::abs(code_of_word(words[0]).value_or(0));
  return numbers.empty() || std::abs(numbers[0]) > 1e9 ? 0 : std::abs(static_cast<int>(numbers[0]));
}

const std::vector<CardEntry>& Cards::entries(std::string_view name) const {
  static const std::vector<CardEntry> none;
  const auto found = given_.find(name);
  return found == given_.end() ? none : found->second;
}

const Collider* Cards::collider() const {
  const auto& named = entries("COLLIDER");
  return named.empty() ? nullptr : find_collider(named.back().words[0]);
}

const CardEntry& Cards::default_entry(std::string_view name) const {
  const Collider* machine = collider();
  return machine != nullptr && defaults_of(*machine).contains(name) ? defaults_of(*machine).at(name)
                                                                    : table_default(name);
}

const CardEntry& Cards::entry(std::string_view name) const {
  const auto& all = entries(name);
  return all.empty() ? default_entry(name) : all.back();
}

bool Cards::changed(std::string_view name) const {
  if (!given(name)) return false;
  const CardEntry& now = entry(name);
  const CardEntry& before = default_entry(name);
  return now.numbers != before.numbers ||
         upper_case(joined(now.words, " ")) != upper_case(joined(before.words, " "));
}

void Cards::add(const CardSpec& card, CardEntry entry) {
  auto& all = given_[card.name];
  if (!card.repeatable) all.clear();
  all.push_back(std::move(entry));
}

void Cards::set_number(const CardSpec& card, int element, double value, const Location& where) {
  if (!given(card.name)) add(card, default_entry(card.name));
  CardEntry& entry = given_[card.name].back();
  if (std::ssize(entry.numbers) <= element) entry.numbers.resize(element + 1);
  entry.numbers[element] = value;
  entry.where = where;
}

std::string Cards::to_text() const {
  std::string text;
  for (const CardGroup& group : card_groups()) {
    for (const CardSpec& card : group.cards) {
      for (const CardEntry& entry : entries(card.name)) {
        text += fmt::format("{} {}\n", card.name, values_text(card, entry));
      }
    }
  }
  return text;
}

std::string values_text(const CardSpec& card, const CardEntry& entry) {
  std::vector<std::string> values;
  for (const std::string& word : entry.words) values.push_back(quoted_if_needed(word));
  for (const double number : entry.numbers) {
    values.push_back(card.type != CardType::logical ? fmt::format("{}", number)
                     : number != 0                  ? "TRUE"
                                                    : "FALSE");
  }
  return joined(values, " ");
}

std::string range_fault(const CardSpec& card, double value) {
  if (card.type != CardType::real && value != std::floor(value)) {
    return fmt::format("{} is not a whole number", value);
  }
  if (value >= card.low && value <= card.high) return "";
  return fmt::format("{} is out of range; the range is {:g} to {:g}{}{}", value, card.low,
                     card.high, card.unit.empty() ? "" : " ", card.unit);
}

}  // namespace susygen
