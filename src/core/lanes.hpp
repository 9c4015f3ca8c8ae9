#pragma once

// Four doubles at once, for the quadratures that a scan spends its time in. Every operation is a
// plain IEEE one, so the results are the same with any instruction set.

#include <algorithm>
#include <bit>
#include <cstdint>

#include "core/maths.hpp"

/// Compiles a function, with all that it calls, for AVX2 too; the loader picks the version.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define SUSYGEN_VECTORISED __attribute__((target_clones("avx2", "default"), flatten))
#else
#define SUSYGEN_VECTORISED
#endif

namespace susygen {

constexpr int lanes = 4;
using Lanes = double __attribute__((vector_size(8 * lanes)));
using LaneBits = std::uint64_t __attribute__((vector_size(8 * lanes)));

inline Lanes all(double value) { return Lanes{value, value, value, value}; }
inline double sum_of(Lanes x) { return (x[0] + x[1]) + (x[2] + x[3]); }
inline double largest_of(Lanes x) { return std::max(std::max(x[0], x[1]), std::max(x[2], x[3])); }
inline Lanes larger(Lanes a, Lanes b) { return a > b ? a : b; }
inline Lanes smaller(Lanes a, Lanes b) { return a < b ? a : b; }
inline Lanes magnitude(Lanes x) { return larger(x, -x); }
inline Lanes square(Lanes x) { return x * x; }

inline Lanes safe_sqrt(Lanes x) {
  x = larger(x, Lanes{});
  return Lanes{std::sqrt(x[0]), std::sqrt(x[1]), std::sqrt(x[2]), std::sqrt(x[3])};
}

/// The coefficients go from the constant term up.
template <class... Rest>
Lanes polynomial(Lanes x, double constant, Rest... rest) {
  if constexpr (sizeof...(rest) == 0) {
    return all(constant);
  } else {
    return constant + x * polynomial(x, rest...);
  }
}

// The next three are good to about 1e-9.

/// For |x| < 700.
inline Lanes exponential(Lanes x) {
  constexpr double rounder = 0x1.8p52;  // Adding it leaves the nearest integer in the low bits.
  const Lanes shifted = x * std::numbers::log2e + rounder;
  const Lanes r = x - (shifted - rounder) * std::numbers::ln2;
  const Lanes r2 = r * r;
  const Lanes series = polynomial(r2, 1, 1 / 2.0, 1 / 24.0, 1 / 720.0, 1 / 40320.0) +
                       r * polynomial(r2, 1, 1 / 6.0, 1 / 120.0, 1 / 5040.0);
  return reinterpret_cast<Lanes>(reinterpret_cast<LaneBits>(series) +
                                 (reinterpret_cast<LaneBits>(shifted) << 52));
}

/// For x > 0.
inline Lanes logarithm(Lanes x) {
  constexpr auto one = std::bit_cast<std::uint64_t>(1.0);
  constexpr auto root_half = std::bit_cast<std::uint64_t>(1 / sqrt2);
  const auto bits = reinterpret_cast<LaneBits>(x);
  const LaneBits biased = (bits + (one - root_half)) >> 52;
  const auto mantissa = reinterpret_cast<Lanes>(bits - (biased << 52) + one);
  const Lanes exponent =
      reinterpret_cast<Lanes>(biased | std::bit_cast<std::uint64_t>(0x1p52)) - (0x1p52 + 1023);
  const Lanes t = (mantissa - 1) / (mantissa + 1);
  return exponent * std::numbers::ln2 +
         t * polynomial(t * t, 2, 2 / 3.0, 2 / 5.0, 2 / 7.0, 2 / 9.0, 2 / 11.0);
}

/// atan2(y, x)
inline Lanes angle_of(Lanes y, Lanes x) {
  const Lanes low = smaller(magnitude(x), magnitude(y));
  const Lanes high = larger(magnitude(x), magnitude(y));
  const auto turned = low > (sqrt2 - 1) * high;
  const Lanes t = (turned ? low - high : low) / ((turned ? low + high : high) + 1e-300);
  Lanes angle = (turned ? all(pi / 4) : Lanes{}) + t * polynomial(t * t, 1, -1 / 3.0, 1 / 5.0,
                                                                  -1 / 7.0, 1 / 9.0, -1 / 11.0,
                                                                  1 / 13.0, -1 / 15.0, 1 / 17.0);
  angle = magnitude(y) > magnitude(x) ? pi / 2 - angle : angle;
  angle = x < 0 ? pi - angle : angle;
  return y < 0 ? -angle : angle;
}

inline Lanes decay_momentum(Lanes parent, Lanes first, Lanes second) {
  const Lanes difference = first - second;
  return safe_sqrt(larger(parent - first - second, Lanes{}) * (parent + first + second) *
                   (parent - difference) * (parent + difference)) /
         (2 * parent);
}

struct ComplexLanes {
  Lanes real;
  Lanes imag;

  Lanes abs2() const { return real * real + imag * imag; }
  ComplexLanes conjugate() const { return {real, -imag}; }
  ComplexLanes inverse() const {
    const Lanes scale = 1 / abs2();
    return {real * scale, -imag * scale};
  }
};

inline ComplexLanes all(Complex z) { return {all(z.real()), all(z.imag())}; }
inline ComplexLanes operator+(const ComplexLanes& a, const ComplexLanes& b) {
  return {a.real + b.real, a.imag + b.imag};
}
inline ComplexLanes operator+(const ComplexLanes& a, Lanes b) { return {a.real + b, a.imag}; }
inline ComplexLanes operator*(Lanes a, const ComplexLanes& b) { return {a * b.real, a * b.imag}; }
inline ComplexLanes operator*(const ComplexLanes& a, const ComplexLanes& b) {
  return {a.real * b.real - a.imag * b.imag, a.real * b.imag + a.imag * b.real};
}

template <class Mask>
ComplexLanes choose(Mask mask, const ComplexLanes& a, const ComplexLanes& b) {
  return {mask ? a.real : b.real, mask ? a.imag : b.imag};
}

}  // namespace susygen
