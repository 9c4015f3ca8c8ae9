#pragma once

#include <vector>

#include "core/particles.hpp"

namespace susygen {

/// The final states of a process number; each charge-conjugate state is one of its own.
std::vector<Codes> final_states_of(int process);

}  // namespace susygen
