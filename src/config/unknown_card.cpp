#include "config/unknown_card.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <vector>

#include "config/card_table.hpp"
#include "core/format.hpp"
#include "core/particle_names.hpp"
#include "core/particles.hpp"
#include "core/text.hpp"

namespace susygen {
namespace {

// Insertions, deletions, substitutions and swaps of neighbours each count as one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> edits(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(edits[0].begin(), edits[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    edits[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      edits[i][j] = std::min({edits[i - 1][j] + 1, edits[i][j - 1] + 1,
                              edits[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        edits[i][j] = std::min(edits[i][j], edits[i - 2][j - 2] + 1);
      }
    }
  }
  return edits[a.size()][b.size()];
}

// For a key such as MSTAU or MCHI1, or one that other programs use; empty for any other.
std::string cards_meant_by(const std::string& name) {
  static const std::map<std::string_view, std::string_view> others{
      {"MHALF", "M12"},
      {"M1/2", "M12"},
      {"M3/2", "M32"},
      {"AT", "A"},
      {"AB", "A"},
      {"ATAU", "A"},
      {"LAMBDA", "LMESS, or LAMDA for R-parity violation"},
      {"N5", "NMESS"},
      {"MTOP", "MFERMION"},
      {"MT", "MFERMION"}};
  if (const auto found = others.find(name); found != others.end())
    return std::string(found->second);
  for (const char* ending : {"", "1", "R", "E"}) {
    const int code = name.starts_with('M') ? code_of_name(name.substr(1) + ending).value_or(0) : 0;
    if (!is_sparticle(code)) continue;
    const char* soft = !is_sfermion(code)                 ? "M1, M2 and MU"
                       : is_lepton(flavour_of(code))      ? "MSL and MSE"
                       : isospin_of(flavour_of(code)) > 0 ? "MSQ and MSU"
                                                          : "MSQ and MSD";
    return fmt::format("MASS {}, or {} with SPECTRUM pmssm", name_of(code), soft);
  }
  return "";
}

}  // namespace

std::string unknown_card_message(std::string_view key) {
  const std::string name = upper_case(key.substr(0, 20));
  std::string_view nearest;
  std::size_t best = std::string::npos;
  for (const CardGroup& group : card_groups()) {
    for (const CardSpec& card : group.cards) {
      const bool shortened = name.size() >= 3 && card.name.starts_with(name);
      // Among equally near cards, one that begins alike is the likelier.
      const std::size_t distance = 2 * (shortened ? 1 : edit_distance(name, card.name)) +
                                   (name.starts_with(card.name) ? 0 : 1);
      if (distance < best) {
        best = distance;
        nearest = card.name;
      }
    }
  }
  const std::string meant = cards_meant_by(name);
  return fmt::format("unknown card {}; did you mean {}?", in_quotes(key),
                     meant.empty() ? nearest : meant);
}

}  // namespace susygen
