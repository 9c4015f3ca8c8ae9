#pragma once

#include <functional>
#include <string>
#include <vector>

namespace susygen::bench {

/// The CPU time of this process that `work` takes, system calls included.
double cpu_seconds(const std::function<void()>& work);

struct ProgramCost {
  double wall_seconds;
  /// Linux gives at least that of this process, so ask while this process is small.
  double peak_megabytes;
};

/// Runs the susygen program with these arguments, and throws if it fails.
ProgramCost run_program(std::vector<std::string> arguments);

double median(std::vector<double> values);

}  // namespace susygen::bench
