#include "config/card_reader.hpp"

#include <optional>
#include <set>
#include <sstream>

#include "config/card_values.hpp"
#include "config/run_config.hpp"
#include "config/scan_config.hpp"
#include "config/unknown_card.hpp"
#include "core/format.hpp"

namespace susygen {
namespace {

constexpr std::size_t max_warnings = 100;
constexpr std::size_t max_repeats = 1000;

std::string_view key_of(std::string_view line) { return line.substr(0, line.find_first_of(" =,")); }

class CardReader {
 public:
  CardReader(Cards cards, const std::string& source, std::filesystem::path folder)
      : cards_(std::move(cards)), here_{source, 0}, folder_(std::move(folder)) {}

  Cards read(const std::vector<std::string>& lines) {
    for (const std::string& raw : lines) {
      ++here_.line;
      const std::string_view line = trimmed(without_comment(raw));
      if (line.empty() || is_comment(line)) continue;
      if (ended_) {
        warn("the text after END is not read");
        break;
      }
      if (starts_with_value(key_of(line)) || line.starts_with(',')) {
        continue_card(line);
      } else {
        finish_card();
        start_card(line);
      }
    }
    finish_card();
    if (cards_.empty()) {
      here_.line = 0;
      warn("holds no card, so all keep their defaults");
    }
    try {
      errors_.throw_if_any();
    } catch (const InputError& faults) {
      throw InputError(faults.what() + faults_of(make_run_config_only) +
                       faults_of(make_scan_config));
    }
    return std::move(cards_);
  }

 private:
  static RunConfig make_run_config_only(const Cards& cards) { return make_run_config(cards); }

  // Those that a later check would find in this text, so that all are reported at once.
  template <class Check>
  std::string faults_of(const Check& check) const {
    std::string found;
    try {
      check(cards_);
    } catch (const InputError& faults) {
      std::istringstream lines(faults.what());
      for (std::string line; std::getline(lines, line);)
        found += line.starts_with(here_.source + ":") ? "\n" + line : "";
    }
    return found;
  }
  void warn(const std::string& text) {
    if (cards_.warnings.size() < max_warnings)
      cards_.warnings.push_back(here_.text() + ": " + text);
  }

  bool is_comment(std::string_view line) {
    if (!line.starts_with('*')) return upper_case(key_of(line)) == "C";
    if (const CardSpec* card = find_card(key_of(line.substr(1))); card != nullptr && !ended_) {
      warn(
          fmt::format("{} is a comment here, but the 1997 reader obeyed it; remove the star to "
                      "set {}, or put a blank after it",
                      in_quotes(line), card->name));
    }
    return true;
  }

  // FFREAD's own keys.
  bool is_system_key(std::string_view key, std::string_view values) {
    const std::string name = upper_case(key.substr(0, 4));
    if (name == "END" || name == "STOP") {
      if (starts_with_value(key_of(values))) {
        errors_.add(here_, name + " ends the cards and takes no value; SSTOP selects stop pairs");
      } else {
        ended_ = true;
      }
    } else if (upper_case(key) == "BLOCK") {
      throw InputError(here_.text() +
                       ": this looks like an SLHA file; name it on the SLHA card of a card file");
    } else if (name == "READ") {
      errors_.add(here_, "READ: Fortran units cannot be included; paste their cards here");
    } else if (name == "WRIT" || name == "HOLL" || name == "KEYS") {
      warn(upper_case(key) + " has no effect");
    } else {
      return name == "LIST" || name == "NOLI";  // The log always lists the settings.
    }
    return true;
  }

  void start_card(std::string_view line) {
    const std::string_view key = key_of(line);
    std::string_view values = trimmed(line.substr(key.size()));
    if (values.starts_with('=')) values = trimmed(values.substr(1));
    skipping_ = false;
    if (is_system_key(key, values)) return;

    // Four letters name a 1997 card, but a digit or a bracket after them is a value run into it.
    const CardSpec* card = find_card(key);
    if (card == nullptr || key.find_first_of("0123456789(.-:", card->name.size()) != key.npos) {
      errors_.add(here_, unknown_card_message(key.empty() ? line : key));
      skipping_ = true;
      return;
    }

    const auto [earlier, is_first] = lines_.try_emplace(card->name, here_.line);
    if (!card->name.starts_with(upper_case(key)))
      warn(fmt::format("{} is read as {}, by its first four letters", in_quotes(key), card->name));
    if (card->repeatable && !card->by_particle && is_first && cards_.given(card->name)) {
      warn(fmt::format("{} replaces all such cards of {}", card->name,
                       cards_.entry(card->name).where.source));
      cards_.remove(card->name);
    }
    if (!card->repeatable && !is_first) {
      warn(fmt::format("{} is repeated; this overrides line {}", card->name, earlier->second));
      earlier->second = here_.line;
    }
    CardEntry start = card->repeatable || card->is_set ? CardEntry{} : cards_.entry(card->name);
    start.where = here_;
    start.folder = folder_;
    open_.emplace(*card, std::move(start));
    continue_card(values);
  }

  void continue_card(std::string_view values) {
    if (skipping_) return;
    if (!open_) {
      errors_.add(here_, fmt::format("the values {} belong to no card", in_quotes(values)));
      return;
    }
    try {
      const std::string doubt = open_->read(values);
      if (!doubt.empty()) warn(fmt::format("{}: {}", open_->card().name, doubt));
    } catch (const InputError& fault) {
      errors_.add(here_, fmt::format("{}: {}", open_->card().name, fault.what()));
      open_.reset();
      skipping_ = true;
    }
  }

  void finish_card() {
    if (!open_) return;
    const CardSpec& card = open_->card();
    try {
      if (cards_.entries(card.name).size() == max_repeats) {
        throw InputError(fmt::format("is given more than the limit of {} times", max_repeats));
      }
      const CardEntry entry = open_->finish();
      if (card.by_particle && named_.emplace(card.name, entry.particle()).second) {
        std::vector<CardEntry> others = cards_.entries(card.name);
        std::erase_if(others,
                      [&](const CardEntry& old) { return old.particle() == entry.particle(); });
        cards_.replace(card, std::move(others));
      }
      cards_.add(card, entry);
    } catch (const InputError& fault) {
      errors_.add(open_->where(), fmt::format("{}: {}", card.name, fault.what()));
    }
    open_.reset();
  }

  Cards cards_;
  Location here_;
  std::filesystem::path folder_;
  ErrorList errors_;
  std::map<std::string_view, int> lines_;             // Where each card last stood in this text.
  std::set<std::pair<std::string_view, int>> named_;  // Each card's particles in this text.
  std::optional<CardValues> open_;
  bool skipping_ = false;  // Continuation lines of a faulty card would only add noise.
  bool ended_ = false;
};

}  // namespace

Cards read_cards(std::string_view bytes, const std::string& source,
                 const std::filesystem::path& folder, Cards cards) {
  return CardReader(std::move(cards), source, folder).read(decode_lines(bytes, source));
}

}  // namespace susygen
