#include "config/process_table.hpp"

#include <algorithm>

#include "core/format.hpp"

namespace susygen {
namespace {

using namespace pdg;  // NOLINT(google-build-using-namespace): the table names most of them.

constexpr std::array groups{
    ProcessGroup{"ZINO", "Neutralino pairs", "", ""},
    ProcessGroup{"WINO", "Chargino pairs, or one with a neutralino", "", ""},
    ProcessGroup{"SNU", "Sneutrino pairs, or one with a chargino or a slepton", "snutot", "enutot"},
    ProcessGroup{"SELECTRON", "Selectron pairs, or one with a neutralino", "", ""},
    ProcessGroup{"SMUON", "Smuon pairs, or one with a neutralino", "", ""},
    ProcessGroup{"STAU", "Stau pairs", "", ""},
    ProcessGroup{"SBOTTOM", "Sbottom pairs", "", ""},
    ProcessGroup{"SSTOP", "Stop pairs", "", ""},
    ProcessGroup{"SQUARK", "Pairs of the other squarks, and any squark with another sparticle",
                 "sqlr", ""},
    ProcessGroup{"GLUINO", "A gluino with any sparticle", "", ""},
    ProcessGroup{"GRAVITINO", "A sparticle and a gravitino", "", ""},
    ProcessGroup{"RSINGLE", "A sparticle with a lepton or alone, with R-parity violated", "", ""},
    ProcessGroup{"HIGGS", "Higgs bosons", "", ""},
};

// Numbers 1 to 50 are those of SUSYGEN 2.2.
constexpr std::array table{
    Process{1, "ZINO", neutralinos[0], neutralinos[0], "sx1x1", "ex1x1"},
    Process{2, "ZINO", neutralinos[0], neutralinos[1], "sx1x2", "ex1x2"},
    Process{3, "ZINO", neutralinos[1], neutralinos[1], "sx2x2", "ex2x2"},
    Process{4, "ZINO", neutralinos[0], neutralinos[2], "sx1x3", "ex1x3"},
    Process{5, "ZINO", neutralinos[1], neutralinos[2], "sx2x3", "ex2x3"},
    Process{6, "ZINO", neutralinos[2], neutralinos[2], "sx3x3", "ex3x3"},
    Process{7, "ZINO", neutralinos[0], neutralinos[3], "sx1x4", "ex1x4"},
    Process{8, "ZINO", neutralinos[1], neutralinos[3], "sx2x4", "ex2x4"},
    Process{9, "ZINO", neutralinos[2], neutralinos[3], "sx3x4", "ex3x4"},
    Process{10, "ZINO", neutralinos[3], neutralinos[3], "sx4x4", "ex4x4"},
    Process{11, "WINO", charginos[0], charginos[0], "sx1x1p", "ex1x1p"},
    Process{12, "WINO", charginos[0], charginos[1], "sx1x2p", "ex1x2p"},
    Process{13, "WINO", charginos[1], charginos[1], "sx2x2p", "ex2x2p"},
    Process{14, "SNU", sfermion(nu_e, 1), sfermion(nu_e, 1), "snue", "enue"},
    Process{15, "SNU", sfermion(nu_mu, 1), sfermion(nu_mu, 1), "", ""},
    Process{16, "SNU", sfermion(nu_tau, 1), sfermion(nu_tau, 1), "", ""},
    Process{17, "SELECTRON", sfermion(electron, 1), sfermion(electron, 1), "ssel", "esel"},
    Process{18, "SELECTRON", sfermion(electron, 2), sfermion(electron, 2), "sser", "eser"},
    Process{19, "SELECTRON", sfermion(electron, 1), sfermion(electron, 2), "sselser", "eselser"},
    Process{20, "SMUON", sfermion(muon, 1), sfermion(muon, 1), "smul", "emul"},
    Process{21, "SMUON", sfermion(muon, 2), sfermion(muon, 2), "smur", "emur"},
    Process{22, "STAU", sfermion(tau, 1), sfermion(tau, 1), "stau1", "etau1"},
    Process{23, "STAU", sfermion(tau, 2), sfermion(tau, 2), "stau2", "etau2"},
    Process{24, "SBOTTOM", sfermion(bottom, 1), sfermion(bottom, 1), "sbt1", "ebt1"},
    Process{25, "SBOTTOM", sfermion(bottom, 2), sfermion(bottom, 2), "sbt2", "ebt2"},
    Process{26, "SSTOP", sfermion(top, 1), sfermion(top, 1), "stp1", "etp1"},
    Process{27, "SSTOP", sfermion(top, 2), sfermion(top, 2), "stp2", "etp2"},
    Process{28, "SQUARK", sfermion(up, 1), sfermion(up, 1), "", "eupl"},
    Process{29, "SQUARK", sfermion(up, 2), sfermion(up, 2), "", "eupr"},
    Process{30, "SQUARK", sfermion(down, 1), sfermion(down, 1), "", "edowl"},
    Process{31, "SQUARK", sfermion(down, 2), sfermion(down, 2), "", "edowr"},
    Process{32, "SQUARK", sfermion(charm, 1), sfermion(charm, 1), "", "echal"},
    Process{33, "SQUARK", sfermion(charm, 2), sfermion(charm, 2), "", "echar"},
    Process{34, "SQUARK", sfermion(strange, 1), sfermion(strange, 1), "", "estl"},
    Process{35, "SQUARK", sfermion(strange, 2), sfermion(strange, 2), "", "estr"},
    Process{36, "GRAVITINO", neutralinos[0], gravitino, "sgx1", "egx1"},
    Process{37, "GRAVITINO", neutralinos[1], gravitino, "sgx2", "egx2"},
    Process{38, "GRAVITINO", neutralinos[2], gravitino, "sgx3", "egx3"},
    Process{39, "GRAVITINO", neutralinos[3], gravitino, "sgx4", "egx4"},
    Process{40, "RSINGLE", neutralinos[0], nu_e, "srpvx1", "erpvx1"},
    Process{41, "RSINGLE", neutralinos[1], nu_e, "srpvx2", "erpvx2"},
    Process{42, "RSINGLE", neutralinos[2], nu_e, "srpvx3", "erpvx3"},
    Process{43, "RSINGLE", neutralinos[3], nu_e, "srpvx4", "erpvx4"},
    Process{44, "RSINGLE", charginos[0], electron, "srpvx1p", "erpvx1p"},
    Process{45, "RSINGLE", charginos[1], electron, "srpvx2p", "erpvx2p"},
    Process{46, "HIGGS", light_higgs, z, "szh1", "ezh1"},
    Process{47, "HIGGS", heavy_higgs, z, "szh2", "ezh2"},
    Process{48, "HIGGS", light_higgs, odd_higgs, "sah1", "eah1"},
    Process{49, "HIGGS", heavy_higgs, odd_higgs, "sah2", "eah2"},
    Process{50, "HIGGS", charged_higgs, charged_higgs, "shphp", "ehphp"},
    Process{51, "STAU", sfermion(tau, 1), sfermion(tau, 2), "stau12", "etau12"},
    Process{52, "SBOTTOM", sfermion(bottom, 1), sfermion(bottom, 2), "sbt12", "ebt12"},
    Process{53, "SSTOP", sfermion(top, 1), sfermion(top, 2), "stp12", "etp12"},
    Process{54, "SMUON", sfermion(muon, 1), sfermion(muon, 2), "smulmur", "emulmur"},
    Process{55, "SELECTRON", sfermion(electron, 1), neutralinos[0]},
    Process{56, "SELECTRON", sfermion(electron, 1), neutralinos[1]},
    Process{57, "SELECTRON", sfermion(electron, 1), neutralinos[2]},
    Process{58, "SELECTRON", sfermion(electron, 1), neutralinos[3]},
    Process{59, "SELECTRON", sfermion(electron, 2), neutralinos[0]},
    Process{60, "SELECTRON", sfermion(electron, 2), neutralinos[1]},
    Process{61, "SELECTRON", sfermion(electron, 2), neutralinos[2]},
    Process{62, "SELECTRON", sfermion(electron, 2), neutralinos[3]},
    Process{63, "SMUON", sfermion(muon, 1), neutralinos[0]},
    Process{64, "SMUON", sfermion(muon, 1), neutralinos[1]},
    Process{65, "SMUON", sfermion(muon, 1), neutralinos[2]},
    Process{66, "SMUON", sfermion(muon, 1), neutralinos[3]},
    Process{67, "SMUON", sfermion(muon, 2), neutralinos[0]},
    Process{68, "SMUON", sfermion(muon, 2), neutralinos[1]},
    Process{69, "SMUON", sfermion(muon, 2), neutralinos[2]},
    Process{70, "SMUON", sfermion(muon, 2), neutralinos[3]},
    Process{71, "SNU", sfermion(nu_e, 1), charginos[0]},
    Process{72, "SNU", sfermion(nu_e, 1), charginos[1]},
    Process{73, "SNU", sfermion(nu_mu, 1), charginos[0]},
    Process{74, "SNU", sfermion(nu_mu, 1), charginos[1]},
    Process{75, "RSINGLE", sfermion(nu_e, 1), electron},
    Process{76, "RSINGLE", sfermion(electron, 1), nu_e},
    Process{77, "HIGGS", light_higgs, 0},
    Process{78, "HIGGS", heavy_higgs, 0},
    Process{79, "WINO", charginos[0], neutralinos[0]},
    Process{80, "WINO", charginos[0], neutralinos[1]},
    Process{81, "WINO", charginos[0], neutralinos[2]},
    Process{82, "WINO", charginos[0], neutralinos[3]},
    Process{83, "WINO", charginos[1], neutralinos[0]},
    Process{84, "WINO", charginos[1], neutralinos[1]},
    Process{85, "WINO", charginos[1], neutralinos[2]},
    Process{86, "WINO", charginos[1], neutralinos[3]},
    Process{87, "SNU", any_slepton, any_slepton},
    Process{88, "GLUINO", gluino, gluino},
    Process{89, "GLUINO", any_squark, gluino},
    Process{90, "GLUINO", gluino, any_ino},
    Process{91, "SQUARK", any_squark, any_squark},
    Process{92, "SQUARK", any_squark, any_ino},
    Process{93, "SQUARK", any_slepton, any_squark},
    Process{94, "GRAVITINO", any_coloured, gravitino},
    Process{95, "GRAVITINO", any_chargino, gravitino},
    Process{96, "RSINGLE", any_slepton, 0},
    Process{97, "RSINGLE", any_squark, 0},
};
static_assert(table.size() == last_process && table.back().number == last_process);

bool stands_for(int entry, int code) {
  switch (entry) {
    case any_ino: return is_neutralino(code) || is_chargino(code);
    case any_chargino: return is_chargino(code);
    case any_slepton: return is_sfermion(code) && !is_squark(code);
    case any_squark: return is_squark(code);
    case any_coloured: return colour_of(code) != 1;
    default: return entry == unsigned_code(code);
  }
}

}  // namespace

int process_of(const Codes& state) {
  const int first = state[0];
  const int second = state.size() == 2 ? state[1] : 0;
  const bool are_like_squarks = is_squark(first) && colour_of(first) == colour_of(second);
  for (const Process& row : table) {
    if (are_like_squarks && row.number <= last_lepton_process) continue;
    if ((stands_for(row.first, first) && stands_for(row.second, second)) ||
        (stands_for(row.first, second) && stands_for(row.second, first)))
      return row.number;
  }
  return 0;
}

std::string Process::description() const {
  const auto name = [](int entry) -> std::string {
    constexpr std::array families{"neutralino or chargino", "slepton or sneutrino", "squark",
                                  "squark or gluino", "chargino"};
    return entry < 0 ? fmt::format("a {}", families[-entry - 1]) : name_of(entry);
  };
  if (second == 0) return name(first) + " alone";
  if (first > 0 && second > 0)
    return names_of({first, second}) + (first == second ? "" : " and its conjugate");
  return fmt::format("{} with {}{}", name(first), name(second),
                     first == second ? ", unless an earlier process has them" : "");
}

std::span<const Process> process_table() { return table; }
std::span<const ProcessGroup> process_groups() { return groups; }

std::vector<Codes> Process::final_states(int three_charges) const {
  if (second == 0) return three_charges == 0 ? std::vector{Codes{first}} : std::vector<Codes>{};
  std::vector<Codes> states;
  const auto add = [&](int a, int b) {
    const Codes state = a < 0 && b > 0 && !is_lepton(b) ? Codes{b, a} : Codes{a, b};
    if (three_charge(a) + three_charge(b) == three_charges &&
        colour_of(a) == conjugate_colour(colour_of(b)) && std::ranges::count(states, state) == 0)
      states.push_back(state);
  };
  const auto add_signs = [&](int a, int b) {
    add(a, antiparticle(b));
    add(antiparticle(a), b);
    if (is_sfermion(a) && is_sfermion(b) && three_charges == 0) return;
    add(a, b);
    add(antiparticle(a), antiparticle(b));
  };
  if (!is_lepton(second)) add_signs(first, second);
  for (int lepton = second; is_lepton(lepton); lepton += 2) {
    for (const int code : sparticles) {
      const bool is_like_first =
          is_sfermion(first) && is_sfermion(code) && three_charge(code) == three_charge(first);
      if (code == first || is_like_first) add_signs(code, -lepton);
    }
  }
  return states;
}

ProcessSelection ProcessGroup::members() const {
  static const auto by_group = [] {
    std::array<ProcessSelection, groups.size()> all;
    for (std::size_t i = 0; i < groups.size(); ++i) {
      for (const Process& process : table) all[i][process.number] = process.card == groups[i].card;
    }
    return all;
  }();
  return by_group.at(std::ranges::find(groups, card, &ProcessGroup::card) - groups.begin());
}

std::string ProcessGroup::numbers() const {
  const ProcessSelection selection = members();
  std::string text;
  for (int first = 1; first <= last_process; ++first) {
    if (!selection[first]) continue;
    int last = first;
    while (last < last_process && selection[last + 1]) ++last;
    text += fmt::format("{}{}", text.empty() ? "" : ", ", first);
    if (last < first + 2) continue;
    text += fmt::format("-{}", last);
    first = last;
  }
  return text;
}

}  // namespace susygen
