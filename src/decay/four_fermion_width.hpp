#pragma once

#include "amplitude/amplitude.hpp"

namespace susygen {

/// The integral of the spin-summed square over the Dalitz plot, in two kinetic energies, for an
/// amplitude that has the four-fermion form.
double four_fermion_integral(const Amplitude& amplitude);

}  // namespace susygen
