#include "production/processes.hpp"

namespace susygen {
namespace {

using States = std::vector<Codes>;

// a with the antiparticle of b, and the conjugate state if that is another one.
States pair_of(int a, int b) {
  if (a == b || (is_self_conjugate(a) && is_self_conjugate(b))) return {{a, antiparticle(b)}};
  return {{a, -b}, {b, -a}};
}

States sfermions(int fermion, int first, int second) {
  return pair_of(pdg::sfermion(fermion, first), pdg::sfermion(fermion, second));
}

States single_gaugino(int gaugino) {
  States states;
  for (const int charged : {pdg::electron, pdg::muon, pdg::tau}) {
    const int lepton = is_chargino(gaugino) ? charged : charged + 1;
    states.push_back({gaugino, lepton});
    states.push_back({antiparticle(gaugino), -lepton});
  }
  return states;
}

// Numbers 1 to 50 are those of SUSYGEN 2.2.
std::vector<States> all_processes() {
  using namespace pdg;  // NOLINT(google-build-using-namespace): this list names most of them.
  std::vector<States> list(1);
  for (int j = 0; j < 4; ++j) {
    for (int i = 0; i <= j; ++i) list.push_back(pair_of(neutralinos[i], neutralinos[j]));  // 1-10
  }
  for (const auto& [i, j] : {std::pair{0, 0}, {0, 1}, {1, 1}})
    list.push_back(pair_of(charginos[i], charginos[j]));
  for (const int neutrino : {nu_e, nu_mu, nu_tau})
    list.push_back(sfermions(neutrino, 1, 1));                                              // 14-16
  for (const int fermion : {electron, muon, tau, bottom, top, up, down, charm, strange}) {  // 17-35
    list.push_back(sfermions(fermion, 1, 1));
    list.push_back(sfermions(fermion, 2, 2));
    if (fermion == electron) list.push_back(sfermions(fermion, 1, 2));
  }
  for (const int neutralino : neutralinos) list.push_back(pair_of(neutralino, gravitino));  // 36-39
  for (const int neutralino : neutralinos) list.push_back(single_gaugino(neutralino));      // 40-43
  for (const int chargino : charginos) list.push_back(single_gaugino(chargino));
  for (const int partner : {z, odd_higgs}) {  // 46-49
    for (const int higgs : {light_higgs, heavy_higgs}) list.push_back(pair_of(higgs, partner));
  }
  list.push_back(pair_of(charged_higgs, charged_higgs));
  for (const int fermion : {tau, bottom, top, muon})
    list.push_back(sfermions(fermion, 1, 2));  // 51-54
  return list;
}

}  // namespace

std::vector<Codes> final_states_of(int process) {
  static const std::vector<States> processes = all_processes();
  return processes.at(process);
}

}  // namespace susygen
