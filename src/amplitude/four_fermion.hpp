#pragma once

// A fast form of the amplitudes with four fermions, on which most rates and events rest.
//
// By the Fierz identities and the Dirac equation, the numerator of any such diagram is a constant
// combination of the twelve products <0| P_X |k> <l| P_Y |m>, with (k, l, m) a cyclic order of
// (1, 2, 3) and X, Y left or right.

#include "amplitude/amplitude.hpp"

namespace susygen {

/// Whether the amplitude has four fermions, with scalars and vectors exchanged.
bool has_four_fermion_form(const Legs& legs);

/// `Number` is Complex, or double where that is enough.
template <class Number>
struct FourFermionCouplings {
  /// By k - 1, X and Y, with left as 0.
  std::array<std::array<std::array<Number, 2>, 2>, 3> couplings{};
  std::array<bool, 3> used{};
};

struct FourFermionForm : FourFermionCouplings<Complex> {
  /// Adds a diagram's numerator times `weight`.
  void add(const Diagram& diagram, const Legs& legs, Complex weight);
  /// Adds its value for each combination of helicities.
  void evaluate(const Legs& legs, const Momenta& momenta, HelicityArray& values) const;
};

/// The spin sum of one form times the conjugate of another, in terms of the inward momenta q. It is
/// constant + sum over k of both (q_0.q_k)(q_l.q_m) + first (q_0.q_k) + second (q_l.q_m), times -1
/// for each outgoing leg.
template <class Number>
struct SpinSum {
  SpinSum(const FourFermionCouplings<Number>& form, const FourFermionCouplings<Number>& conjugated,
          const Legs& legs);

  std::array<Number, 3> both{};
  std::array<Number, 3> first{};
  std::array<Number, 3> second{};
  Number constant{};
};

}  // namespace susygen
