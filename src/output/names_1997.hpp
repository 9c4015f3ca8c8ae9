#pragma once

// The names and codes of particles in the 1997 program's output.

#include "spectrum/spectrum.hpp"

namespace susygen {

/// The ISAJET name, such as "W1SS+". Common hadrons have their usual names, others their codes.
std::string name_1997(int code);

/// The KF code of the paper's table. Third-generation sfermions have the codes of the left and
/// right states unless they mix. Other particles keep their PDG codes.
int lund_code(const Spectrum& spectrum, int code);

}  // namespace susygen
