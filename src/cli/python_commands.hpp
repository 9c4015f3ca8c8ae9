#pragma once

#include <span>

namespace susygen {

/// Replaces this process by the Python package's command line, with the same arguments. Throws
/// RunError, saying how to install the package, if there is no Python.
[[noreturn]] void hand_over_to_python(std::span<char*> arguments);

}  // namespace susygen
