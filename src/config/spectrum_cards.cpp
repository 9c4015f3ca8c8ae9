#include "config/spectrum_cards.hpp"

#include <algorithm>

#include "config/card_checks.hpp"
#include "core/format.hpp"

namespace susygen {
namespace {

// By SpectrumKind.
constexpr std::array<std::string_view, spectrum_names.size()> cards_of_kind{
    "MODES M MU M0 TANB A RS MA MIX MSQUARK MLSTOP MRSTOP MLSEL MRSEL MSNU MASMX PHIMX NMESS "
    "PHASES",
    "M1 M2 M3 MU TANB A MA MSL MSE MSQ MSU MSD PHASES",
    "M0 M12 A0 TANB SIGNMU MU MA",
    "LMESS MMESS NMESS CGRAV TANB SIGNMU MU MA",
    "M0 M32 TANB SIGNMU MU MA",
    "TANB"};
constexpr std::array gaugino_cards{"M1", "M2", "M3"};
constexpr std::array sfermion_cards{"MSQ", "MSU", "MSD", "MSL", "MSE"};  // By SfermionKind.

const std::vector<std::string_view>& cards_of(std::size_t kind) {
  static const auto lists = [] {
    std::array<std::vector<std::string_view>, cards_of_kind.size()> all;
    std::ranges::transform(cards_of_kind, all.begin(), [](auto list) { return split_words(list); });
    return all;
  }();
  return lists[kind];
}

bool reads(std::size_t kind, std::string_view card) {
  return std::ranges::count(cards_of(kind), card) > 0;
}

// The cards that only other spectra read, by SpectrumKind, and then those that a file replaces.
auto make_foreign_cards() {
  std::array<std::vector<std::string_view>, cards_of_kind.size() + 1> lists;
  lists.back() = {"SPECTRUM"};
  for (std::size_t own = 0; own < lists.size(); ++own) {
    for (std::size_t other = 0; other < cards_of_kind.size(); ++other) {
      for (const std::string_view card : cards_of(other)) {
        if ((own == cards_of_kind.size() || !reads(own, card)) &&
            std::ranges::count(lists[own], card) == 0)
          lists[own].push_back(card);
      }
    }
  }
  return lists;
}

std::string in_this_spectrum(const Cards& cards) {
  return fmt::format("with SPECTRUM {}", spectrum_names[static_cast<int>(spectrum_kind(cards))]);
}

void warn_about_defaults(std::initializer_list<std::string_view> names, CardChecks& checks) {
  std::vector<std::string> defaults;
  for (const std::string_view name : names) {
    if (!checks.cards.given(name))
      defaults.push_back(fmt::format("{} {}", name, checks.cards.number(name)));
  }
  if (!defaults.empty()) checks.warn("SPECTRUM", "takes the defaults " + joined(defaults, ", "));
}

double required(std::string_view name, CardChecks& checks) {
  if (checks.cards.given(name)) return checks.cards.number(name);
  checks.error("SPECTRUM",
               fmt::format("{} needs the card {}", checks.cards.entry("SPECTRUM").words[0], name));
  return 0;
}

void decouple_the_rest(SoftInputs& inputs) {
  double mass = 2e4;
  const auto exceed = [&](double given) { mass = std::max(mass, 2 * given); };
  exceed(std::abs(inputs.mu.value_or(0)));
  exceed(inputs.odd_higgs_mass.value_or(0));
  for (const auto& gaugino : inputs.gauginos) exceed(std::abs(gaugino.value_or(0)));
  for (const auto& kind : inputs.sfermions) {
    for (const auto& squared : kind) exceed(safe_sqrt(squared.value_or(0)));
  }
  const auto fill = [&](auto& entry, double value) {
    if (entry) return;
    entry = value;
    inputs.decoupled_mass = mass;
  };
  for (auto& gaugino : inputs.gauginos) fill(gaugino, mass);
  for (auto& kind : inputs.sfermions) {
    for (auto& squared : kind) fill(squared, square(mass));
  }
}

SoftInputs read_pmssm(CardChecks& checks) {
  const Cards& cards = checks.cards;
  const auto phase = [&](int index) { return phase_of_degrees(cards.number("PHASES", index)); };
  SoftInputs inputs;
  inputs.at_susy_scale = true;
  inputs.tan_beta_at_z = false;
  inputs.mu = cards.number("MU") * phase(1);
  inputs.odd_higgs_mass = cards.number("MA");
  for (int i = 0; i < 3; ++i) {
    inputs.trilinears[i] = cards.number("A", i) * phase(2 + i);
    if (cards.given(gaugino_cards[i])) inputs.gauginos[i] = cards.number(gaugino_cards[i]);
    for (const SfermionKind kind : sfermion_kinds) {
      if (cards.given(sfermion_cards[kind]))
        inputs.sfermions[kind][i] = square(cards.number(sfermion_cards[kind], i));
    }
  }
  decouple_the_rest(inputs);
  *inputs.gauginos[0] *= phase(0);

  std::vector<std::string> left_out;
  const auto note = [&](const auto& names) {
    for (const char* name : names) {
      if (!cards.given(name)) left_out.emplace_back(name);
    }
  };
  note(gaugino_cards);
  note(sfermion_cards);
  if (!left_out.empty()) {
    checks.warn(
        "SPECTRUM",
        fmt::format("decouples what is not given, at {:g} GeV{}: {}", inputs.decoupled_mass,
                    cards.given("MSQ") || cards.given("MSU") ? "" : ", where the stops put M_SUSY",
                    joined(left_out, ", ")));
  }
  warn_about_defaults({"MU", "TANB", "MA"}, checks);
  warn_about_idle_phases(checks);
  return inputs;
}

SoftInputs read_mediation(SpectrumKind kind, CardChecks& checks) {
  const Cards& cards = checks.cards;
  SoftInputs inputs;
  if (kind == SpectrumKind::gmsb) {
    inputs.mediation = Mediation::gauge;
    inputs.lambda = required("LMESS", checks);
    inputs.messenger_mass = required("MMESS", checks);
    inputs.messengers = cards.given("NMESS") ? cards.number("NMESS") : 1;
    if (inputs.messengers == 0) checks.error("NMESS", "gauge mediation needs at least 1 messenger");
    inputs.c_grav = cards.number("CGRAV");
    if (cards.given("LSUSY"))
      checks.without_effect({"CGRAV"}, "while LSUSY gives the gravitino's couplings");
    warn_about_defaults({"TANB"}, checks);
  } else {
    inputs.mediation = kind == SpectrumKind::cmssm ? Mediation::gravity : Mediation::anomaly;
    inputs.m0 = cards.number("M0");
    inputs.a0 = cards.number("A0");
    (kind == SpectrumKind::cmssm ? inputs.m12 : inputs.m32) =
        required(kind == SpectrumKind::cmssm ? "M12" : "M32", checks);
    warn_about_defaults({"M0", "TANB"}, checks);
  }
  inputs.sign_mu = cards.integer("SIGNMU");
  if (inputs.sign_mu == 0) checks.error("SIGNMU", "it is 1 or -1");
  if (cards.given("MU") != cards.given("MA")) {
    checks.error(cards.given("MU") ? "MU" : "MA",
                 in_this_spectrum(cards) +
                     " symmetry breaking fixes MU and MA; give both for non-universal Higgs "
                     "masses, or neither");
  } else if (cards.given("MU")) {
    inputs.mu = cards.number("MU");
    inputs.odd_higgs_mass = cards.number("MA");
    checks.without_effect({"SIGNMU"}, "while MU is given");
  }
  return inputs;
}

}  // namespace

SpectrumKind spectrum_kind(const Cards& cards) {
  const auto* const found =
      std::ranges::find(spectrum_names, upper_case(cards.entry("SPECTRUM").words[0]), upper_case);
  if (cards.given("SLHA") || found == spectrum_names.end()) return SpectrumKind::lep;
  return static_cast<SpectrumKind>(found - spectrum_names.begin());
}

std::vector<std::string> spectra_reading(std::string_view card) {
  if (card == "CONTENT") return {"simplified"};
  std::vector<std::string> kinds;
  for (std::size_t kind = 0; kind < spectrum_names.size(); ++kind) {
    if (reads(kind, card)) kinds.emplace_back(spectrum_names[kind]);
  }
  return kinds;
}

std::vector<std::string_view> foreign_spectrum_cards(const Cards& cards) {
  static const auto lists = make_foreign_cards();
  return cards.given("SLHA") ? lists.back() : lists[static_cast<std::size_t>(spectrum_kind(cards))];
}

void check_spectrum_cards(CardChecks& checks) {
  const Cards& cards = checks.cards;
  const std::string& word = cards.entry("SPECTRUM").words[0];
  if (std::ranges::count(spectrum_names, upper_case(word), upper_case) == 0) {
    return checks.error("SPECTRUM",
                        fmt::format("{} is none of {}", in_quotes(word),
                                    joined({spectrum_names.begin(), spectrum_names.end()}, ", ")));
  }
  if (cards.given("SLHA")) {
    for (const std::string_view card : foreign_spectrum_cards(cards))
      checks.without_effect({card}, "with a spectrum from an SLHA file");
    return;
  }
  for (const std::string_view card : foreign_spectrum_cards(cards)) {
    if (!cards.given(card)) continue;
    checks.without_effect({card}, in_this_spectrum(cards) + "; it needs SPECTRUM " +
                                      joined(spectra_reading(card), " or "));
  }
  const auto is_given = [&](std::string_view card) { return cards.given(card); };
  if (!cards.given("SPECTRUM") && cards.given("MASS") &&
      std::ranges::none_of(cards_of(0), is_given))
    checks.warn(
        "MASS",
        "acts on the default spectrum of 1997; SPECTRUM simplified decouples all other states");
  if (spectrum_kind(cards) != SpectrumKind::simplified)
    checks.without_effect({"CONTENT"}, in_this_spectrum(cards) + "; it needs SPECTRUM simplified");
}

SoftInputs read_soft_inputs(CardChecks& checks) {
  const SpectrumKind kind = spectrum_kind(checks.cards);
  SoftInputs inputs =
      kind == SpectrumKind::pmssm ? read_pmssm(checks) : read_mediation(kind, checks);
  inputs.tan_beta = checks.cards.number("TANB");
  return inputs;
}

}  // namespace susygen
