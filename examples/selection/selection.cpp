// A scan with a selection of its own: one or more hard leptons, and missing energy.
// The efficiency for chargino pairs goes to the column ex1x1p of scan.csv.

#include <cstdlib>
#include <iostream>

#include "susygen/susygen.hpp"

namespace {

bool has_lepton_and_missing_energy(const susygen::Event& event) {
  susygen::FourVector seen;
  bool lepton = false;
  for (const susygen::Particle& particle : event.particles) {
    if (!susygen::is_visible(particle)) continue;
    seen += particle.momentum;
    const int flavour = std::abs(particle.code);
    lepton = lepton || ((flavour == 11 || flavour == 13) && particle.momentum.transverse() > 10);
  }
  return lepton && seen.transverse() > 15;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const susygen::Setup setup = susygen::Setup().with(R"(
        MU 500
        M0 500
        ECM 500
        WINO TRUE
        VARY M 120 240 4
        GENER 1
        SUSEVENTS 200)");
    susygen::RunOptions options;
    if (argc > 1) options.folder = argv[1];
    options.selection = has_lepton_and_missing_energy;
    std::cout << susygen::run(setup, options).report;
  } catch (const std::exception& error) {
    std::cerr << error.what() << "\n";
    return 1;
  }
}
