#include "amplitude/spin_density.hpp"

namespace susygen {
namespace {

Matrix<3> wigner_matrix(const Rotation& rotation, int size) {
  const auto [a, b] = rotation;
  const Complex a_bar = std::conj(a);
  const Complex b_bar = std::conj(b);
  if (size == 2) return {{{a, -b_bar}, {b, a_bar}}};
  return {{{a * a, -sqrt2 * a * b_bar, b_bar * b_bar},
           {sqrt2 * a * b, abs2(a) - abs2(b), -sqrt2 * a_bar * b_bar},
           {b * b, sqrt2 * a_bar * b, a_bar * a_bar}}};
}

// U^dagger M U
template <int size>
SpinMatrix transformed(const SpinMatrix& matrix, const Matrix<3>& u) {
  SpinMatrix result{size, false, {}};
  for (int b = 0; b < size; ++b) {
    for (int m = 0; m < size; ++m) {
      Complex column = 0;
      for (int n = 0; n < size; ++n) column += matrix.entries[m][n] * u[n][b];
      for (int a = 0; a < size; ++a) result.entries[a][b] += std::conj(u[m][a]) * column;
    }
  }
  return result;
}

// Replaces the index of one leg, whose stride is given, by its contraction with the matrix.
template <int size>
void apply(const SpinMatrix& matrix, int stride, int combinations, HelicityArray& values) {
  for (int block = 0; block < combinations; block += stride * size) {
    for (int start = block; start < block + stride; ++start) {
      std::array<Complex, size> mixed{};
#pragma GCC unroll 9
      for (int ab = 0; ab < size * size; ++ab)
        mixed[ab % size] +=
            values[start + ab / size * stride] * matrix.entries[ab / size][ab % size];
      for (int b = 0; b < size; ++b) values[start + b * stride] = mixed[b];
    }
  }
}

// Adds the products of two arrays, summed over all legs but one, to the lower triangle.
template <int size>
void add_products(const HelicityArray& first, const HelicityArray& conjugated, int stride,
                  int combinations, SpinMatrix& sums) {
  for (int block = 0; block < combinations; block += stride * size) {
    for (int start = block; start < block + stride; ++start) {
#pragma GCC unroll 9
      for (int ab = 0; ab < size * size; ++ab) {
        const int a = ab / size;
        const int b = ab % size;
        if (b <= a)
          sums.entries[a][b] +=
              first[start + a * stride] * std::conj(conjugated[start + b * stride]);
      }
    }
  }
}

}  // namespace

SpinMatrix SpinMatrix::polarised(const FourVector& p) {
  return {2,
          false,
          {{{(1 + p.z) / 2, Complex(p.x, -p.y) / 2.0}, {Complex(p.x, p.y) / 2.0, (1 - p.z) / 2}}}};
}

double SpinMatrix::trace() const {
  return is_unit ? size : (entries[0][0] + entries[1][1] + entries[2][2]).real();
}

FourVector SpinMatrix::polarisation() const {
  if (is_unit) return {};
  return (1 / trace()) * FourVector{0, 2 * entries[1][0].real(), 2 * entries[1][0].imag(),
                                    (entries[0][0] - entries[1][1]).real()};
}

double SpinMatrix::largest_eigenvalue() const {
  if (is_unit) return 1;
  double squares = 0;
  for (int a = 0; a < size; ++a) {
    for (int b = 0; b < size; ++b) squares += abs2(entries[a][b]);
  }
  const double mean = trace() / size;
  return mean + safe_sqrt((size - 1) * (squares / size - mean * mean));
}

SpinMatrix SpinMatrix::in_rotated_frame(const Rotation& rotation) const {
  if (is_unit) return *this;
  const Matrix<3> u = wigner_matrix(rotation, size);
  return size == 2 ? transformed<2>(*this, u) : transformed<3>(*this, u);
}

// A decay matrix transforms with the transposed matrices.
SpinMatrix SpinMatrix::from_rotated_frame(const Rotation& rotation) const {
  return in_rotated_frame({rotation.a, -std::conj(rotation.b)});
}

double overlap(const SpinMatrix& first, const SpinMatrix& second) {
  if (first.is_unit) return second.trace();
  if (second.is_unit) return first.trace();
  double sum = 0;
  for (int a = 0; a < first.size; ++a) {
    for (int b = 0; b < first.size; ++b) sum += (first.entries[a][b] * second.entries[a][b]).real();
  }
  return sum;
}

SpinMatrix open_leg(const HelicityAmplitudes& amplitudes, int leg,
                    std::span<const SpinMatrix> matrices) {
  const int size = amplitudes.states[leg];
  if (size == 1) return SpinMatrix::unit(1);
  SpinMatrix result{size, false, {}};
  for (int colour = 0; colour < amplitudes.colours; ++colour) {
    const HelicityArray& values = amplitudes.values[colour];
    HelicityArray weighted = values;
    int open_stride = 1;
    int stride = 1;
    for (int other = amplitudes.states.size() - 1; other >= 0; --other) {
      if (other == leg) {
        open_stride = stride;
      } else if (!matrices[other].is_unit) {
        (matrices[other].size == 2 ? apply<2> : apply<3>)(matrices[other], stride,
                                                          amplitudes.combinations, weighted);
      }
      stride *= amplitudes.states[other];
    }
    (size == 2 ? add_products<2> : add_products<3>)(weighted, values, open_stride,
                                                    amplitudes.combinations, result);
  }
  const double trace = result.trace();
  if (!(trace > 0)) return SpinMatrix::unit(size);
  for (int a = 0; a < size; ++a) {
    for (int b = 0; b <= a; ++b) {
      result.entries[a][b] /= trace;
      result.entries[b][a] = std::conj(result.entries[a][b]);
    }
  }
  return result;
}

}  // namespace susygen
