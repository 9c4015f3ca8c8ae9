#pragma once

// Signals, progress and checked output: what the program needs and the library must not do.

#include <string_view>

#include "susygen/susygen.hpp"

namespace susygen {

/// Thrown after Ctrl-C or SIGTERM, when the run has reached a point from which it can be resumed.
struct Interrupted {
  int signal;
};

/// Lets Ctrl-C and SIGTERM stop a run in good order, and turns a closed pipe or a limit on file
/// sizes into an error.
void handle_signals();

/// Shows a run's progress on standard error if that is a terminal, and throws Interrupted.
class ProgressLine {
 public:
  explicit ProgressLine(bool quiet);
  ~ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  void update(const Progress& progress);

 private:
  bool visible_;
  bool drawn_ = false;
};

/// Writes to standard output. Throws RunError if that fails.
void print(std::string_view text);
void print_error(std::string_view text);

}  // namespace susygen
