#include "parts.hpp"
#include "peers.hpp"
#include "susygen/susygen.hpp"

namespace susygen::bench {
namespace {

namespace fs = std::filesystem;

// Pythia takes the masses, mixings and decay tables from our file.
fs::path spectrum_of(const std::string& model) {
  program(model + "ALL TRUE", 1);
  fs::rename(scratch() / "run/spectrum.slha", scratch() / "spectrum.slha");
  return scratch() / "spectrum.slha";
}

// Each round times both programs, so that a change of the machine's speed acts on both.
void against_pythia(std::string_view work, const std::string& cards, int count,
                    const PythiaJob& job) {
  double theirs = INFINITY;
  const double ours = seconds_per_event(
      cards, count, [&] { theirs = std::min(theirs, pythia_seconds_per_event(job)); });
  row(work,
      fmt::format("{:.0f}/s; Pythia {:.0f}/s; ratio {:.1f}", 1 / ours, 1 / theirs, theirs / ours));
}

PythiaJob pythia_charginos(const std::string& model, int count,
                           const std::vector<std::string>& more) {
  PythiaJob job{
      {"SLHA:file = " + spectrum_of(model).string(), "Beams:idA = 11", "Beams:idB = -11",
       "Beams:eCM = 500", "SUSY:qqbar2chi+chi- = on", "SUSY:idA = 1000024", "SUSY:idB = 1000024"},
      count};
  job.settings.insert(job.settings.end(), more.begin(), more.end());
  return job;
}

// A sample with fusion has annihilation too, whose quick events must not count.
double share_with_escorts(const std::string& cards) {
  double part = 0;
  double whole = 0;
  for (const CrossSectionRow& row : Point(Setup().with(cards)).cross_sections()) {
    part += row.final.size() > 2 ? row.pb : 0;
    whole += row.pb;
  }
  return part / whole;
}

}  // namespace

void measure_partons() {
  const std::string cards = sps1a + charginos + partons;
  const std::string in_memory = cards + "OUTPUT none\n";
  const PythiaJob with_isr = pythia_charginos(sps1a, 3000, {"PartonLevel:all = off"});
  PythiaJob without_isr =
      pythia_charginos(sps1a, 20000, {"PartonLevel:all = off", "PDF:lepton = off"});
  against_pythia("Parton level, both with ISR", in_memory, 100000, with_isr);
  against_pythia("The same with `WIDEPHOTONS FALSE`", in_memory + "WIDEPHOTONS FALSE\n", 100000,
                 with_isr);
  against_pythia("Parton level, both without ISR", in_memory + "ISR 0\n", 100000, without_isr);
  without_isr.lhe = scratch() / "pythia.lhe";
  without_isr.events = 5000;
  against_pythia("The same, both written to LHE", cards + "ISR 0\nOUTPUT lhe\n", 50000,
                 without_isr);
  for (const auto& [decay, model] :
       {std::pair{"W bosons", w_model}, {"three-body decays", "M 140\n" + heavy_scalars}}) {
    against_pythia(fmt::format("Parton level with {}, both without ISR", decay),
                   model + charginos + partons + "OUTPUT none\nISR 0\n", 100000,
                   pythia_charginos(model, 20000, {"PartonLevel:all = off", "PDF:lepton = off"}));
  }
}

// Without ISR, of which only Pythia would make a shower.
void measure_hadrons() {
  const auto compare = [](const std::string& state, const std::string& model,
                          const std::string& cards, std::vector<std::string> settings) {
    settings.insert(settings.end(), {"PDF:lepton = off", "PartonLevel:ISR = off",
                                     "PartonLevel:MPI = off", "TimeShower:QEDshowerByOther = off"});
    PythiaJob job = pythia_charginos(model, 1500, settings);
    against_pythia(state + ", hadronised, both without ISR", cards + "ISR 0\nOUTPUT none\n", 4000,
                   job);
    job.hepmc = scratch() / "pythia.hepmc";
    against_pythia("The same, both written to HepMC", cards + "ISR 0\n", 4000, job);
  };
  compare("Four quarks", w_model, four_quarks, {"24:onMode = off", "24:onIfAny = 1 2 3 4"});
  compare("Mostly two taus", sps1a, sps1a + charginos, {});

  const auto share_outside = [](const std::string& cards) {
    const auto times = [&](int count) {
      const double before = seconds_in_pythia();
      const double total = run_seconds(cards + events(count));
      return std::pair(total, seconds_in_pythia() - before);
    };
    std::vector<double> shares(5);
    for (double& share : shares) {
      const auto few = times(500);
      const auto many = times(5500);
      share = 1 - (many.second - few.second) / (many.first - few.first);
    }
    return 100 * median(shares);
  };
  row("Four quarks with ISR, time outside Pythia: in memory, written to HepMC",
      fmt::format("{:.0f}%, {:.0f}%", share_outside(four_quarks + "OUTPUT none\n"),
                  share_outside(four_quarks)));
}

void measure_scattering() {
  const std::string model = sps1a + partons + "GENER 1\nOUTPUT lhe\n";
  const std::string fusion = "BEAMS mu\nECM 10000\nFUSION TRUE\n";
  const auto measure = [](std::string_view work, const std::string& cards) {
    const double memory = program(cards + events(20000), 2).peak_megabytes;
    const double rate = share_with_escorts(cards) / seconds_per_event(cards, 20000);
    const double first = least_of([&] { return program(cards + events(1), 1).wall_seconds; });
    row(work, fmt::format("{:.0f}/s; the first after {:.2f} s; {:.0f} MB", rate, first, memory));
  };
  measure("Neutralino pairs with a hard photon, written to LHE",
          model + "PROCSEL 1 1\nHARDPHOTON 10 0.95\n");
  measure("Chargino pairs by fusion at 10 TeV, written to LHE", model + fusion + "PROCSEL 1 11\n");
  row("Every cross section of `ALL TRUE` with fusion at 10 TeV, on two threads",
      fmt::format("{:.0f} s", least_of([&] {
                    return program(sps1a + fusion + "ALL TRUE\n", 2).wall_seconds;
                  })));
}

void measure_protons() {
  const std::string lhc = sps1a_model + "COLLIDER LHC\nKFACTOR 1\n";
  against_pythia(
      "Parton-level chargino-neutralino pairs at the LHC",
      lhc + partons + "PROCSEL 1 80\nGENER 1\nOUTPUT none\n", 60000,
      {{"SLHA:file = " + spectrum_of(sps1a).string(), "Beams:eCM = 13000", "PartonLevel:all = off",
        "SUSY:qqbar2chi+-chi0 = on", "SUSY:idA = 1000024", "SUSY:idB = 1000023"},
       4000});
  row("A whole run with every LHC cross section",
      fmt::format("{:.2f} s", least_of([&] { return program(lhc + "ALL TRUE", 1).wall_seconds; })));
}

}  // namespace susygen::bench
