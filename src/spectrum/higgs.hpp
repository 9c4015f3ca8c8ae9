#pragma once

#include "spectrum/spectrum.hpp"

namespace susygen {

/// The Higgs masses and the angle alpha, from the spectrum's stops, mu and tan(beta).
/// Throws NothingToCompute for a tachyon.
void compute_higgs_sector(double odd_mass, std::optional<double> light_mass, Spectrum& spectrum,
                          Warnings& warnings);

}  // namespace susygen
