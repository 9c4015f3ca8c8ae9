#include "config/scan_config.hpp"

#include <algorithm>

#include "config/card_checks.hpp"
#include "config/unknown_card.hpp"
#include "core/format.hpp"
#include "core/number_table.hpp"
#include "core/particle_names.hpp"
#include "core/random.hpp"

namespace susygen {
namespace {

// Drops the noise of binary arithmetic, so that 0.1 + 0.2 is the 0.3 that a card would give.
double rounded(double value) { return parse_number(fmt::format("{:.13g}", value)).value_or(value); }

void check_values(const ScanAxis& axis, bool sampled) {
  std::vector<double> values = axis.listed;
  if (values.empty()) values = {axis.from, axis.to};
  const bool whole = axis.card->type != CardType::real && axis.listed.empty() && !sampled;
  for (std::uint64_t i = 0; whole && i < std::min<std::uint64_t>(axis.points, 1000); ++i)
    values.push_back(axis.on_grid(i));
  for (const double value : values) {
    const std::string fault = range_fault(*axis.card, value);
    if (!fault.empty())
      throw InputError(fmt::format("as a value of {}, {}", axis.card->name, fault));
  }
}

ScanAxis axis_from_1997_cards(const Cards& cards, int index, std::string_view values_card) {
  ScanAxis axis;
  axis.card = find_card(std::array{"M", "MU", "M0", "TANB"}[index]);
  axis.column = axis.card->name;
  axis.where = cards.entry(values_card).where;
  const std::vector<double>& values = cards.entry(values_card).numbers;
  const int count = cards.integer("ISCAN", index);
  const int needed = count < 0 ? 3 : count;
  // Old cards pad their lists with zeros.
  if (std::ssize(values) < needed ||
      std::any_of(values.begin() + needed, values.end(), [](double x) { return x != 0; })) {
    throw InputError(
        fmt::format("{} needs {} values, but has {}", values_card, needed, values.size()));
  }
  if (count > 0) {
    axis.listed.assign(values.begin(), values.begin() + count);
    axis.points = count;
    return axis;
  }
  const double steps = (values[1] - values[0]) / values[2];
  if (!(steps >= 0 && steps < max_scan_points)) {
    throw InputError(fmt::format("the step {} on {} does not lead from {} to {} within {:g} points",
                                 values[2], values_card, values[0], values[1], max_scan_points));
  }
  axis.points = static_cast<std::uint64_t>(steps + 1e-9) + 1;
  axis.from = values[0];
  axis.to = rounded(values[0] + static_cast<double>(axis.points - 1) * values[2]);
  return axis;
}

void read_particle_target(const Cards& cards, std::string_view word, ScanAxis& axis) {
  const CardSpec& card = *axis.card;
  axis.particle = unsigned_code(code_of_word(word).value_or(0));
  if (!is_model_particle(axis.particle))
    throw InputError(in_quotes(word) + " is not the code or the name of a particle");
  axis.element = card.takes_particle_at(1) ? 2 : 1;
  axis.column = fmt::format("{}({})", card.name, axis.particle);
  // A card of two values can be made up.
  if (card.most > 2 &&
      std::ranges::count(cards.entries(card.name), axis.particle, &CardEntry::particle) == 0)
    throw InputError(fmt::format("{} needs a {} card that starts with {}", axis.column, card.name,
                                 name_of(axis.particle)));
}

// The first occurrence for the particle takes the value. The other branching ratios share the rest.
void set_for_particle(const ScanAxis& axis, double value, Cards& cards) {
  std::vector<CardEntry> entries = cards.entries(axis.card->name);
  auto first = std::ranges::find(entries, axis.particle, &CardEntry::particle);
  if (first == entries.end())
    first = entries.insert(first, {{static_cast<double>(axis.particle), 0}, {}, {}, {}});
  first->numbers[axis.element] = value;
  first->where = axis.where;
  std::vector<double*> others;
  double sum = 0;
  for (auto entry = first + 1; entry != entries.end() && axis.card->name == "BR"; ++entry) {
    if (entry->particle() == axis.particle) sum += *others.emplace_back(&entry->numbers[1]);
  }
  for (double* ratio : others)
    *ratio = std::max(1 - value, 0.0) *
             (sum > 0 ? *ratio / sum : 1.0 / static_cast<double>(others.size()));
  cards.replace(*axis.card, std::move(entries));
}

// A card, with an element as in A(2) or A[2], or with a particle as in MASS(stau1).
void read_target(const Cards& cards, std::string_view word, ScanAxis& axis) {
  const std::size_t bracket = std::min(word.find_first_of("(["), word.size());
  axis.card = find_card(word.substr(0, bracket));
  if (axis.card == nullptr ||
      word.substr(0, bracket).find_first_of("0123456789", axis.card->name.size()) != word.npos) {
    throw InputError(unknown_card_message(word) + " An element is written as A(2).");
  }
  const CardSpec& card = *axis.card;
  constexpr std::array unsuitable{"SCAN", "ISCAN", "VSC1",   "VSC2",
                                  "VSC3", "VSC4",  "SAMPLE", "RADII"};
  if (card.type == CardType::text ||
      std::count(unsuitable.begin(), unsuitable.end(), card.name) > 0) {
    throw InputError(fmt::format("{} cannot be varied", card.name));
  }
  axis.column = card.name;
  const bool takes_particle = card.takes_particle_at(0) && card.type == CardType::real;
  if (bracket == word.size()) {
    axis.all_elements = card.one_for_all;
    if (card.most > 1 && !card.one_for_all) {
      throw InputError(fmt::format("{0} has several values; name one, as in {0}({1})", card.name,
                                   takes_particle ? "stau1" : "1"));
    }
    return;
  }
  const bool closed = word.ends_with(')') || word.ends_with(']');
  const std::string_view inside = closed ? word.substr(bracket + 1, word.size() - bracket - 2) : "";
  const double element = parse_number(inside).value_or(0);
  if (takes_particle && (element < 1 || element > card.most))
    return read_particle_target(cards, inside, axis);
  const int size = card.most == 1 ? 1 : static_cast<int>(cards.entry(card.name).numbers.size());
  if (size == 0)
    throw InputError(
        fmt::format("{} must be given before one of its values can be varied", card.name));
  if (element < 1 || element > size || element != std::floor(element)) {
    throw InputError(fmt::format("{} is not one of the elements 1 to {} of {}", in_quotes(word),
                                 size, card.name));
  }
  axis.element = static_cast<int>(element) - 1;
  if (card.most > 1) axis.column = fmt::format("{}({})", card.name, element);
}

ScanAxis axis_from_vary(const Cards& cards, const CardEntry& entry, bool sampled) {
  ScanAxis axis;
  axis.where = entry.where;
  std::vector<std::string> words = entry.words;
  read_target(cards, words[0], axis);
  axis.logarithmic = upper_case(words.back()) == "LOG";
  if (axis.logarithmic) words.pop_back();
  if (words.size() != 4 && !(sampled && words.size() == 3))
    throw InputError("it takes: card from to points [LOG]");
  std::array<double, 3> numbers{0, 0, 1};
  for (std::size_t i = 1; i < words.size(); ++i) {
    const auto number = parse_number(words[i]);
    if (!number) throw InputError(in_quotes(words[i]) + " is not a number");
    numbers[i - 1] = *number;
  }
  if (!sampled &&
      (numbers[2] < 1 || numbers[2] > max_scan_points || numbers[2] != std::floor(numbers[2]))) {
    throw InputError(
        fmt::format("the number of points is out of range; it is a whole number from 1 to {:g}",
                    max_scan_points));
  }
  axis.from = numbers[0];
  axis.to = numbers[1];
  axis.points = sampled ? 1 : static_cast<std::uint64_t>(numbers[2]);
  if (axis.logarithmic && !(axis.from * axis.to > 0))
    throw InputError("with LOG, both ends need the same sign and cannot be 0");
  return axis;
}

void add_new_axis(ScanAxis axis, ScanConfig& scan) {
  for (const ScanAxis& other : scan.axes) {
    if (other.column == axis.column) throw InputError(axis.column + " is varied twice");
  }
  scan.axes.push_back(std::move(axis));
}

void add_axis(ScanAxis axis, ScanConfig& scan) {
  check_values(axis, scan.random_points > 0);
  add_new_axis(std::move(axis), scan);
}

void read_1997_scan(CardChecks& checks, ScanConfig& scan) {
  const Cards& cards = checks.cards;
  constexpr std::array<std::string_view, 4> value_cards{"VSC1", "VSC2", "VSC3", "VSC4"};
  if (!cards.logical("SCAN"))
    return checks.without_effect({"ISCAN", "VSC1", "VSC2", "VSC3", "VSC4"}, "without SCAN TRUE");
  if (!cards.changed("ISCAN")) checks.without_effect({"SCAN"}, "while ISCAN varies nothing");
  for (int index = 0; index < 4; ++index) {
    if (cards.integer("ISCAN", index) == 0) {
      checks.without_effect({value_cards[index]}, "while its ISCAN value is 0");
      continue;
    }
    try {
      if (scan.random_points > 0) throw InputError("cannot be combined with SAMPLE; use VARY");
      add_axis(axis_from_1997_cards(cards, index, value_cards[index]), scan);
    } catch (const InputError& fault) {
      checks.error(cards.given(value_cards[index]) ? value_cards[index] : "ISCAN", fault.what());
    }
  }
}

// A spreadsheet's heading may end in the card's unit, as in "M [GeV]".
ScanAxis axis_from_heading(const Cards& cards, std::string_view heading) {
  ScanAxis axis;
  const CardSpec* card = find_card(heading.substr(0, heading.find_first_of(" ([/")));
  for (const char* form : {"[{}]", "({})", "/{}", "/ {}"}) {
    const std::string unit = card == nullptr ? "" : fmt::format(fmt::runtime(form), card->unit);
    if (upper_case(heading).ends_with(upper_case(unit)))
      heading = trimmed(heading.substr(0, heading.size() - unit.size()));
  }
  if (card != nullptr && heading.find(" [") != std::string_view::npos && !card->unit.empty())
    throw InputError(
        fmt::format("{}: the unit of {} is {}", in_quotes(heading), card->name, card->unit));
  read_target(cards, heading, axis);
  // Four letters name a card of 1997, but a heading must not hide a unit or a remark behind them.
  if (!axis.card->name.starts_with(upper_case(heading.substr(0, heading.find_first_of("([")))))
    throw InputError(
        fmt::format("{} is not a card. Did you mean {}?", in_quotes(heading), axis.card->name));
  return axis;
}

void add_listed_points(const NumberTable& table, const std::string& source, CardChecks& checks,
                       ScanConfig& scan) {
  for (const auto& [heading, values] : table.columns) {
    try {
      ScanAxis axis = axis_from_heading(checks.cards, heading);
      axis.where = {source, table.header_line};
      axis.listed = values;
      axis.points = values.size();
      axis.in_step = !scan.axes.empty();
      for (std::size_t row = 0; row < values.size(); ++row) {
        if (const std::string fault = range_fault(*axis.card, values[row]); !fault.empty())
          checks.errors.add({source, table.lines[row]}, axis.column + ": " + fault);
      }
      add_new_axis(std::move(axis), scan);
    } catch (const InputError& fault) {
      checks.errors.add({source, table.header_line}, fault.what());
    }
  }
}

void read_points(CardChecks& checks, ScanConfig& scan) {
  if (!checks.cards.given("POINTS")) return;
  if (scan.random_points > 0) return checks.error("POINTS", "cannot be combined with SAMPLE");
  const CardEntry& entry = checks.cards.entry("POINTS");
  std::string bytes;
  try {
    bytes = entry.content ? *entry.content : read_input(entry.folder / entry.words[0]);
  } catch (const InputError& fault) {
    return checks.error("POINTS", fault.what());
  }
  scan.points_hash = stable_hash(bytes);
  const std::string source = printable(entry.words[0]);
  const NumberTable table = read_number_table(bytes, source, [](std::string_view heading) {
    return find_card(heading.substr(0, heading.find_first_of("([/ "))) != nullptr;
  });
  checks.warnings.insert(checks.warnings.end(), table.warnings.begin(), table.warnings.end());
  add_listed_points(table, source, checks, scan);
}

void read_folder(CardChecks& checks, ScanConfig& scan) {
  const auto path = slha_path(checks.cards);
  std::error_code error;
  if (!path || !std::filesystem::is_directory(*path, error)) return;
  for (const auto& entry : std::filesystem::directory_iterator(*path, error)) {
    if (entry.is_regular_file(error) && !entry.path().filename().string().starts_with('.'))
      scan.files.push_back(entry.path());
  }
  std::sort(scan.files.begin(), scan.files.end());
  if (scan.files.empty())
    checks.error("SLHA",
                 "the folder " + in_quotes(printable(path->string())) + " has no readable files");
}

}  // namespace

double ScanAxis::at(double share) const {
  const double value = logarithmic ? from * std::pow(to / from, share) : from + (to - from) * share;
  const bool noise = !logarithmic && std::abs(value) < 1e-13 * std::abs(to - from);
  return noise ? 0 : std::clamp(rounded(value), std::min(from, to), std::max(from, to));
}

double ScanAxis::on_grid(std::uint64_t index) const {
  if (!listed.empty()) return listed[index];
  return index == 0            ? from
         : index + 1 == points ? to
                               : at(static_cast<double>(index) / static_cast<double>(points - 1));
}

bool ScanConfig::varies(std::string_view card) const {
  return std::ranges::any_of(axes, [&](const ScanAxis& axis) { return axis.card->name == card; });
}

std::uint64_t ScanConfig::size() const {
  std::uint64_t size =
      std::max<std::uint64_t>(files.size(), 1) * std::max<std::uint64_t>(random_points, 1);
  for (const ScanAxis& axis : axes) size *= axis.in_step ? 1 : axis.points;
  return size;
}

std::vector<double> ScanConfig::values(std::uint64_t point) const {
  std::vector<double> result(axes.size());
  // The top bit keeps these streams apart from those of the events.
  Random random(seed, std::uint64_t{1} << 63 | point);
  for (std::size_t i = axes.size(); i-- > 0;) {
    const ScanAxis& axis = axes[i];
    if (random_points == 0) {
      result[i] = axis.on_grid(point % axis.points);
      if (!axis.in_step) point /= axis.points;
    } else if (axis.card->type == CardType::real) {
      result[i] = axis.at(random.uniform());
    } else {
      const double even = std::floor(
          random.uniform(std::min(axis.from, axis.to), std::max(axis.from, axis.to) + 1));
      result[i] = axis.logarithmic ? std::round(axis.at(random.uniform())) : even;
    }
  }
  return result;
}

bool ScanConfig::differ_in_beams_alone(std::uint64_t first, std::uint64_t second) const {
  if (!files.empty() && &file(first) != &file(second)) return false;
  const std::vector<double> before = values(first);
  const std::vector<double> after = values(second);
  for (std::size_t i = 0; i < axes.size(); ++i) {
    if (before[i] != after[i] && !is_beam_card(*axes[i].card)) return false;
  }
  return true;
}

Cards ScanConfig::with_values(Cards cards, const std::vector<double>& values) const {
  for (std::size_t i = 0; i < axes.size(); ++i) {
    const ScanAxis& axis = axes[i];
    if (axis.particle != 0) {
      set_for_particle(axis, values[i], cards);
      continue;
    }
    for (int element = axis.element;
         element <= (axis.all_elements ? axis.card->most - 1 : axis.element); ++element)
      cards.set_number(*axis.card, element, values[i], axis.where);
  }
  return cards;
}

ScanConfig make_scan_config(const Cards& cards) {
  CardChecks checks{cards, {}, {}};
  ScanConfig scan;
  scan.seed = static_cast<std::uint64_t>(cards.number("SEED"));
  if (cards.given("SAMPLE")) {
    scan.random_points = static_cast<std::uint64_t>(cards.number("SAMPLE"));
    if (!cards.given("VARY"))
      checks.error("SAMPLE", "needs VARY cards with the ranges to draw from");
  }
  read_points(checks, scan);
  read_1997_scan(checks, scan);
  for (const CardEntry& entry : cards.entries("VARY")) {
    try {
      add_axis(axis_from_vary(cards, entry, scan.random_points > 0), scan);
    } catch (const InputError& fault) {
      checks.error("VARY", entry, fault.what());
    }
  }
  read_folder(checks, scan);
  for (const ScanAxis& axis : scan.axes) {
    if (axis.card->most == 1)
      checks.changed_without_effect({axis.card->name}, "while the scan varies it");
  }
  checks.errors.throw_if_any();

  if (!scan.is_scan()) checks.changed_without_effect({"COLUMNS"}, "without a scan");
  if (cards.logical("SCAN") && !scan.is_scan())
    checks.error("SCAN", "nothing is varied; give ISCAN and the VSC cards, or VARY");
  double size = std::max(1.0, static_cast<double>(scan.files.size())) *
                std::max(1.0, static_cast<double>(scan.random_points));
  for (const ScanAxis& axis : scan.axes)
    size *= axis.in_step ? 1 : static_cast<double>(axis.points);
  if (size > max_scan_points) {
    checks.errors.add(scan.axes.back().where,
                      fmt::format("the scan has {:g} points, more than the limit of {:g}", size,
                                  max_scan_points));
  }
  checks.errors.throw_if_any();
  scan.warnings = std::move(checks.warnings);
  return scan;
}

}  // namespace susygen
