// `make bench`: prints the table of docs/performance.md.

#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "parts.hpp"
#include "susygen/susygen.hpp"

namespace susygen::bench {

namespace fs = std::filesystem;

const fs::path& scratch() {
  static const fs::path folder =
      fs::temp_directory_path() / fmt::format("susygen-bench-{}", getpid());
  return folder;
}

double least_of(const std::function<double()>& measure) {
  double least = INFINITY;
  for (int round = 0; round < 5; ++round) least = std::min(least, measure());
  return least;
}

double run_seconds(const std::string& cards) {
  RunOptions options;
  options.folder = scratch() / "run";
  options.threads = 1;
  fs::remove_all(options.folder);
  return cpu_seconds([&] { run(Setup().with(cards), options); });
}

// The first events build the envelopes.
double seconds_per_event(const std::string& cards, int count,
                         const std::function<void()>& in_each_round) {
  const int first = count / 10;
  double start = INFINITY;
  const double whole = least_of([&] {
    in_each_round();
    start = std::min(start, run_seconds(cards + events(first)));
    return run_seconds(cards + events(first + count));
  });
  return (whole - start) / count;
}

ProgramCost program(const std::string& cards, int threads) {
  std::ofstream(scratch() / "cards") << cards;
  fs::remove_all(scratch() / "run");
  return run_program({"run", scratch() / "cards", "-o", scratch() / "run", "--quiet", "--threads",
                      std::to_string(threads)});
}

void row(std::string_view work, const std::string& measured) {
  fmt::print("| {} | {} |\n", work, measured);
  std::fflush(stdout);
}

namespace {

void measure_memory() {
  const auto peak = [](const std::string& cards, int count) {
    return program(cards + "OUTPUT lhe.gz\n" + events(count), 2).peak_megabytes;
  };
  const std::string cards = sps1a + charginos + partons;
  row("Peak memory on two threads: 10⁵ and 10⁶ parton-level events, 10⁴ hadronised ones",
      fmt::format("{:.0f}, {:.0f}, {:.0f} MB", peak(cards, 100000), peak(cards, 1000000),
                  peak(four_quarks, 10000)));
}

void measure_start() {
  const auto milliseconds = [](const std::string& cards) {
    return 1e3 * least_of([&] { return program(cards + events(1), 1).wall_seconds; });
  };
  row("A whole run of one event: parton-level, hadronised",
      fmt::format("{:.0f}, {:.0f} ms", milliseconds(sps1a + charginos + partons),
                  milliseconds(sps1a + charginos)));
}

void measure_threads() {
  const auto gain = [](const std::string& cards) {
    const auto seconds = [&](int threads) {
      return least_of([&] { return program(cards, threads).wall_seconds; });
    };
    return seconds(1) / seconds(2);
  };
  row("Two threads against one: parton-level events to LHE, hadronised events, a scan",
      fmt::format("{:.2f}, {:.2f}, {:.2f}",
                  gain(sps1a + charginos + partons + "OUTPUT lhe\n" + events(200000)),
                  gain(four_quarks + events(10000)), gain(ordinary_scan + "VARY TANB 5 10 2")));
}

// Without names, all parts.
void measure(const std::vector<std::string_view>& names) {
  // Memory comes first, while this process is small.
  const std::vector<std::pair<std::string_view, void (*)()>> parts{
      {"memory", measure_memory},           {"scattering", measure_scattering},
      {"partons", measure_partons},         {"hadrons", measure_hadrons},
      {"protons", measure_protons},         {"scans", measure_scans},
      {"random", measure_random_points},    {"spectra", measure_spectra},
      {"constraints", measure_constraints}, {"start", measure_start},
      {"threads", measure_threads}};
  for (const std::string_view name : names) {
    if (std::ranges::none_of(parts, [&](const auto& part) { return part.first == name; }))
      throw InputError(fmt::format("the benchmark has no part named {}", name));
  }
  fs::create_directories(scratch());
  fmt::print("| Work | Measured |\n|---|---|\n");
  for (const auto& [name, work] : parts) {
    if (names.empty() || std::ranges::count(names, name) > 0) work();
  }
}

}  // namespace
}  // namespace susygen::bench

int main(int argc, char** argv) {
  int status = 0;
  try {
    susygen::bench::measure({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    status = 1;
  }
  std::error_code ignored;
  std::filesystem::remove_all(susygen::bench::scratch(), ignored);
  return status;
}
