#pragma once

#include "spectrum/spectrum.hpp"

namespace susygen {

/// Masses, mixings and trilinear couplings. Needs the spectrum's M2, mu and tan(beta).
/// Throws NothingToCompute for a tachyon.
void compute_sfermions(const SpectrumInputs& inputs, Spectrum& spectrum);

enum class Chirality { left, right };

/// The soft mass squared that reproduces the spectrum's masses and mixing at tree level.
double soft_mass_squared(const Spectrum& spectrum, int fermion, Chirality chirality);

/// Likewise the trilinear coupling A.
Complex implied_trilinear(const Spectrum& spectrum, int fermion);

/// Whether the left-right mixing has the opposite sign to the one that A and mu give.
bool mixing_contradicts_trilinear(const Spectrum& spectrum, int fermion);

}  // namespace susygen
