#pragma once

// Pythia 8, as the program that susygen is measured against.

#include <filesystem>
#include <string>
#include <vector>

namespace susygen::bench {

struct PythiaJob {
  std::vector<std::string> settings;
  int events;
  std::filesystem::path lhe = {};  ///< Where to write them, if at all.
  std::filesystem::path hepmc = {};
};

/// In CPU time, without the start and without Pythia's check of each event.
double pythia_seconds_per_event(const PythiaJob& job);

/// The CPU time that this process has spent in Pythia::next so far.
double seconds_in_pythia();

}  // namespace susygen::bench
