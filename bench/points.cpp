#include <algorithm>

#include "config/card_reader.hpp"
#include "parts.hpp"
#include "production/point.hpp"

namespace susygen::bench {

namespace fs = std::filesystem;

void measure_scans() {
  const auto scan = [](std::string_view work, const std::string& cards, int points) {
    const double seconds = least_of([&] { return run_seconds(cards); });
    row(work, fmt::format("{:.2g} ms", 1e3 * seconds / points));
  };
  scan("An ordinary scan point", ordinary_scan, 400);
  scan("The same with `FORCE`", ordinary_scan + "FORCE chi1+ chi1 mu+ nu_mu\n", 400);
  scan("With `COLUMNS` of three masses and two cross sections",
       ordinary_scan + "VARY TANB 5 10 5\nCOLUMNS mass_chi1 mass_chi2 mass_chi1+ xs_2 xs_11\n",
       2000);
  scan("In a scan over `ECM` alone", ordinary_model + "M 200\nMU 300\nVARY ECM 400 1000 400\n",
       400);
  const std::string heavy = "MODES 2\nM 400\nMU 700\nTANB 10\nECM 1000\nALL TRUE\n";
  scan("With a stop that decays to four bodies",
       heavy + "MIX 1\nA 70 0 0\nVARY MRSTOP 215 275 20\n", 20);
  scan("With a stau closer to the neutralino than the tau mass",
       heavy + "VARY MRSEL 199.3 200.5 20\n", 20);
  for (const auto& [name, coupling] :
       {std::pair{"LLE", "1 1 2 1"}, {"LQD", "2 2 1 1"}, {"UDD", "3 1 1 2"}}) {
    scan(fmt::format("With sleptons that decay to four bodies by {}", name),
         heavy + fmt::format("RPV {} 0.01\nVARY MRSEL 100 180 20\n", coupling), 20);
  }
}

void measure_random_points() {
  constexpr int count = 2000;
  Scope scope{ProcessSelection().set(), true, true};
  const auto measure = [&](std::string_view work, const std::string& more) {
    Random random(1, 0);
    std::vector<double> times;
    while (times.size() < count) {
      std::string cards = fmt::format("SPECTRUM pmssm\nALL TRUE\nECM 1000\nTANB {}\n{}",
                                      random.uniform(2, 50), more);
      for (const char* card : {"M1", "M2", "M3", "MU", "MA", "MSL", "MSE", "MSQ", "MSU", "MSD"})
        cards += fmt::format("{} {}\n", card, 100 * std::pow(30, random.uniform()));
      const Cards read = read_cards(cards, "bench");
      try {
        times.push_back(1e3 * cpu_seconds([&] { compute_point(read, nullptr, scope); }));
      } catch (const NothingToCompute&) {  // It has no spectrum.
      }
    }
    std::ranges::sort(times);
    row(work, fmt::format("{:.1f}, {:.0f}, {:.0f} ms", times[count / 2], times[count * 99 / 100],
                          times.back()));
  };
  measure("Random pMSSM points: median, 99th percentile, slowest", "");
  measure("The same with an LLE coupling", "RPV 1 1 2 1 0.01\n");
}

void measure_spectra() {
  constexpr int count = 200;
  std::vector<std::string> times;
  for (const std::string cards :
       {"pmssm\nM1 150\nM2 400\nM3 2200\nMU 700\nMSL 300\nMSE 200\nMSQ 2000\nMSU 2000\nMSD 2000",
        "cmssm\nM0 100\nM12 250\nA0 -100", "gmsb\nLMESS 3e5\nMMESS 6e5", "amsb\nM0 900\nM32 1e5"}) {
    const ModelConfig config =
        make_run_config(read_cards("TANB 10\nSPECTRUM " + cards, "bench")).model;
    const auto work = [&] {
      Warnings warnings;
      for (int i = 0; i < count; ++i) compute_spectrum(config, warnings);
    };
    times.push_back(
        fmt::format("{:.2f}", 1e3 * least_of([&] { return cpu_seconds(work); }) / count));
  }
  row("A loop-corrected spectrum: `pmssm`, `cmssm`, `gmsb`, `amsb`", joined(times, ", ") + " ms");
}

void measure_constraints() {
  std::vector<double> relic;
  std::vector<double> precision;
  for (const fs::path& path : fs::directory_iterator(REFERENCE_FOLDER)) {
    if (!path.filename().string().starts_with("relic-") || path.extension() != ".slha") continue;
    const SlhaDocument document(read_input(path), "bench");
    const ModelPoint point = compute_point({}, &document, Scope{});
    const auto milliseconds = [&](ConstraintGroup group) {
      Warnings warnings;
      return 1e3 * least_of([&] {
               return cpu_seconds([&] {
                 evaluate_constraints(point.model, point.decays, measurements(), group, warnings);
               });
             });
    };
    relic.push_back(milliseconds(dark_matter_group));
    precision.push_back(milliseconds(precision_group));
  }
  row(fmt::format("The relic density with the scattering: median and slowest of {} points",
                  relic.size()),
      fmt::format("{:.1f} ms, {:.0f} ms", median(relic), std::ranges::max(relic)));
  row("All precision constraints", fmt::format("{:.3f} ms", median(precision)));
}

}  // namespace susygen::bench
