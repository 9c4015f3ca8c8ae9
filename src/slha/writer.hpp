#pragma once

#include <string>

#include "spectrum/spectrum.hpp"

namespace susygen {

/// The blocks of a spectrum, with enough digits to be read back exactly. Real models follow
/// SLHA1; phases add the IM blocks of SLHA2.
std::string spectrum_blocks(const Spectrum& spectrum);

}  // namespace susygen
