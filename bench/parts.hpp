#pragma once

// The parts of the benchmark. Each prints its rows of the table.

#include <filesystem>
#include <functional>
#include <string>

#include "core/format.hpp"
#include "timing.hpp"

namespace susygen::bench {

/// Close to SPS1a: a chargino of 180 GeV that decays mostly through a stau.
inline const std::string sps1a_model =
    "M 191.5\nMU 357\nM0 100\nTANB 10\nMIX 1\nA -500 -800 -250\nMA 399\nTWOB TRUE\n";
inline const std::string sps1a = sps1a_model + "ECM 500\n";
inline const std::string charginos = "PROCSEL 1 11\nGENER 1\n";
inline const std::string partons = "HADRON FALSE\n";
inline const std::string heavy_scalars = "MU 700\nM0 1000\nTANB 10\nECM 500\nTWOB TRUE\n";
/// A chargino of 220 GeV that decays to a W, and that to quarks.
inline const std::string w_model = "M 230\n" + heavy_scalars;
inline const std::string four_quarks = w_model + charginos + "FORCE W+ u dbar\nFORCE W+ c sbar\n";
inline const std::string ordinary_model = "M0 200\nTANB 10\nMIX 1\nECM 500\nALL TRUE\n";
inline const std::string ordinary_scan =
    ordinary_model + "VARY M 100 400 20\nVARY MU -500 500 20\n";

const std::filesystem::path& scratch();
inline std::string events(int count) { return fmt::format("SUSEVENTS {}\n", count); }

/// Of five rounds, since other work on the machine can only slow one down.
double least_of(const std::function<double()>& measure);
/// The CPU time of a run in this process, on one thread. It leaves its files in scratch()/run.
double run_seconds(const std::string& cards);
/// Without the start, like Pythia's figures.
double seconds_per_event(
    const std::string& cards, int count, const std::function<void()>& in_each_round = [] {});
ProgramCost program(const std::string& cards, int threads);
void row(std::string_view work, const std::string& measured);

void measure_partons();
void measure_hadrons();
void measure_scattering();
void measure_protons();

void measure_scans();
void measure_random_points();
void measure_spectra();
void measure_constraints();

}  // namespace susygen::bench
