#pragma once

// The algebra of the density-matrix algorithm of Collins, Knowles and Richardson (hep-ph/0110108).

#include <span>

#include "amplitude/amplitude.hpp"

namespace susygen {

/// A density matrix rho_ab = M_a M_b^* of a particle's production, or the like matrix of its decay.
struct SpinMatrix {
  int size = 1;
  bool is_unit = true;  ///< The entries are then not used.
  Matrix<3> entries{};

  static SpinMatrix unit(int size) { return {size, true, {}}; }
  /// A spin-1/2 state with this polarisation vector.
  static SpinMatrix polarised(const FourVector& polarisation);

  Complex operator()(int a, int b) const { return is_unit ? (a == b ? 1 : 0) : entries[a][b]; }
  double trace() const;
  /// The polarisation vector of a spin-1/2 state.
  FourVector polarisation() const;
  /// A bound on the largest eigenvalue, which is exact for spin 1/2 and for a pure state.
  double largest_eigenvalue() const;

  /// This density matrix in the frame that `rotation` leads to.
  SpinMatrix in_rotated_frame(const Rotation& rotation) const;
  /// This decay matrix, given in that frame, in the original one.
  SpinMatrix from_rotated_frame(const Rotation& rotation) const;
};

/// The sum over a and b of first_ab second_ab.
double overlap(const SpinMatrix& first, const SpinMatrix& second);

/// The matrix of one leg, with unit trace, when every other leg is weighted by its own matrix.
SpinMatrix open_leg(const HelicityAmplitudes& amplitudes, int leg,
                    std::span<const SpinMatrix> matrices);

}  // namespace susygen
