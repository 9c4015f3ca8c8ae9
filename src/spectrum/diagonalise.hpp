#pragma once

// Mass matrices to masses, in rising order, and mixing matrices.

#include "core/maths.hpp"

namespace susygen {

template <int size>
struct Eigenstates {
  std::array<double, size> values;
  Matrix<size> mixing;
};

/// For a symmetric matrix M: N* M N^dagger is diagonal and not negative. If M is real, each row
/// of N is real, or imaginary where M has a negative eigenvalue.
Eigenstates<4> diagonalise_symmetric(const Matrix<4>& matrix);

/// For a Hermitian matrix M: R M R^dagger is diagonal.
Eigenstates<2> diagonalise_hermitian(const Matrix<2>& matrix);

struct DiracStates {
  std::array<double, 2> masses;
  Matrix<2> u;
  Matrix<2> v;
};

/// For any matrix X: U* X V^dagger is diagonal and not negative.
DiracStates diagonalise_dirac(const Matrix<2>& matrix);

}  // namespace susygen
