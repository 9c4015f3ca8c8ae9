#include "spectrum/diagonalise.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>

namespace susygen {
namespace {

using RealSolver = Eigen::SelfAdjointEigenSolver<
    Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::ColMajor, 8, 8>>;

Eigenstates<4> diagonalise_real(const Matrix<4>& matrix) {
  RealSolver::MatrixType real(4, 4);
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < 4; ++j) real(i, j) = matrix[i][j].real();
  }
  const RealSolver solver(real);
  const auto& values = solver.eigenvalues();
  std::array order{0, 1, 2, 3};
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return std::abs(values[a]) < std::abs(values[b]); });
  Eigenstates<4> states{};
  for (int i = 0; i < 4; ++i) {
    states.values[i] = std::abs(values[order[i]]);
    const Complex phase = values[order[i]] < 0 ? imaginary_unit : 1;
    for (int j = 0; j < 4; ++j) states.mixing[i][j] = phase * solver.eigenvectors()(j, order[i]);
  }
  return states;
}

// M v* = m v is a real symmetric eigenproblem for the real and imaginary parts of v, with the
// eigenvalues +-m. Unlike that of M M^dagger, it stays sound for degenerate masses.
Eigenstates<4> diagonalise_complex(const Matrix<4>& matrix) {
  RealSolver::MatrixType doubled(8, 8);
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < 4; ++j) {
      doubled(i, j) = matrix[i][j].real();
      doubled(i + 4, j + 4) = -matrix[i][j].real();
      doubled(i, j + 4) = doubled(i + 4, j) = matrix[i][j].imag();
    }
  }
  const RealSolver solver(doubled);
  Eigenstates<4> states{};
  int row = 3;
  for (int column = 7; row >= 0 && column >= 0; --column) {
    auto& vector = states.mixing[row];
    for (int j = 0; j < 4; ++j) {
      vector[j] = {solver.eigenvectors()(j, column), solver.eigenvectors()(j + 4, column)};
    }
    // With massless states, v and i v share an eigenvalue; only one of them may be taken.
    for (int taken = row + 1; taken < 4; ++taken) {
      Complex overlap = 0;
      for (int j = 0; j < 4; ++j) overlap += std::conj(states.mixing[taken][j]) * vector[j];
      for (int j = 0; j < 4; ++j) vector[j] -= overlap * states.mixing[taken][j];
    }
    double norm = 0;
    for (const Complex entry : vector) norm += abs2(entry);
    if (norm < 0.1) continue;
    for (Complex& entry : vector) entry /= std::sqrt(norm);
    states.values[row--] = std::abs(solver.eigenvalues()[column]);
  }
  return states;
}

}  // namespace

Eigenstates<4> diagonalise_symmetric(const Matrix<4>& matrix) {
  for (const auto& row : matrix) {
    for (const Complex entry : row) {
      if (entry.imag() != 0) return diagonalise_complex(matrix);
    }
  }
  return diagonalise_real(matrix);
}

Eigenstates<2> diagonalise_hermitian(const Matrix<2>& matrix) {
  const double a = matrix[0][0].real();
  const double d = matrix[1][1].real();
  const double off = std::abs(matrix[0][1]);
  const double half_gap = std::hypot((a - d) / 2, off);
  if (off == 0) {
    return a <= d ? Eigenstates<2>{{a, d}, {{{1, 0}, {0, 1}}}}
                  : Eigenstates<2>{{d, a}, {{{0, 1}, {-1, 0}}}};
  }
  const double angle = std::atan2(-2 * off, d - a) / 2;
  const double cosine = std::cos(angle);
  const Complex sine = std::sin(angle) * matrix[0][1] / off;
  return {{(a + d) / 2 - half_gap, (a + d) / 2 + half_gap},
          {{{cosine, sine}, {-std::conj(sine), cosine}}}};
}

DiracStates diagonalise_dirac(const Matrix<2>& x) {
  Matrix<2> squared{};
  for (int i = 0; i < 2; ++i) {
    for (int j = 0; j < 2; ++j) {
      squared[i][j] = std::conj(x[0][i]) * x[0][j] + std::conj(x[1][i]) * x[1][j];
    }
  }
  DiracStates states{{}, {}, diagonalise_hermitian(squared).mixing};
  const auto image = [&](int state, int row) {
    return x[row][0] * std::conj(states.v[state][0]) + x[row][1] * std::conj(states.v[state][1]);
  };
  // The light state follows from the heavy one by orthogonality, which holds if it is massless.
  states.masses[1] = std::sqrt(abs2(image(1, 0)) + abs2(image(1, 1)));
  states.u[1] = {image(1, 0) / states.masses[1], image(1, 1) / states.masses[1]};
  const Complex light = states.u[1][1] * image(0, 0) - states.u[1][0] * image(0, 1);
  states.masses[0] = std::abs(light);
  const Complex phase = states.masses[0] > 0 ? light / states.masses[0] : 1;
  states.u[0] = {phase * std::conj(states.u[1][1]), -phase * std::conj(states.u[1][0])};
  return states;
}

}  // namespace susygen
