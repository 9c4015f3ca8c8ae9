#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace susygen {

/// The input is wrong. The message names the file, the line and the cause. Exit status 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The input is valid but gives nothing to compute, such as a tachyon. Exit status 3.
class NothingToCompute : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The run failed, for instance on a full disk. Exit status 1.
class RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Doubts about the input or the physics that do not stop a run.
using Warnings = std::vector<std::string>;

}  // namespace susygen
