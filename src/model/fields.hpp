#pragma once

// The fields of the MSSM Lagrangian, as combinations of mass eigenstates.
// Conventions are those of Martin's primer (hep-ph/9709356) and of the SLHA.

#include <vector>

#include "core/small_vector.hpp"
#include "spectrum/spectrum.hpp"

namespace susygen {

struct Component {
  int code;  ///< The particle that this part of the field absorbs.
  Complex coefficient;
};

/// A left-handed Weyl field or a scalar field.
struct Field {
  SmallVector<Component, 4> components;
  double vacuum_value = 0;

  Field conjugate() const;
};

/// One gauge component of a chiral multiplet.
struct Superfield {
  Field scalar;
  Field fermion;
  double isospin = 0;
  double hypercharge = 0;  ///< Q - T3
  int colour = 1;          ///< 1, 3 or -3

  double charge() const { return isospin + hypercharge; }
};

struct Doublet {
  const Superfield& up;
  const Superfield& down;
};

struct Fields {
  explicit Fields(const Spectrum& spectrum);

  /// By the fermion's code: the left-handed multiplet, and that of the left-handed antifermion.
  std::array<Superfield, 17> left;
  std::array<Superfield, 17> right;
  Superfield higgs_up_plus, higgs_up_zero, higgs_down_zero, higgs_down_minus;
  Field bino, wino_zero, wino_plus, wino_minus, gluino;

  Doublet higgs_up() const { return {higgs_up_plus, higgs_up_zero}; }
  Doublet higgs_down() const { return {higgs_down_zero, higgs_down_minus}; }
  /// The two Higgs doublets come first.
  std::vector<Doublet> doublets() const;
  std::vector<const Superfield*> all() const;
};

}  // namespace susygen
