#pragma once

#include <array>
#include <cmath>
#include <complex>
#include <numbers>

namespace susygen {

using Complex = std::complex<double>;
template <int size>
using Matrix = std::array<std::array<Complex, size>, size>;

constexpr double pi = std::numbers::pi;
constexpr double sqrt2 = std::numbers::sqrt2;
constexpr double degree = pi / 180;
constexpr Complex imaginary_unit{0, 1};

constexpr double picobarn_gev2 = 3.893793721e8;  // (hbar c)^2
constexpr double hbar_c_gev_mm = 1.973269804e-13;
constexpr double thomson_alpha = 1 / 137.036;

constexpr double square(double x) { return x * x; }
constexpr double cube(double x) { return x * x * x; }
/// |z|^2. Unlike std::norm, it never goes through a square root.
inline double abs2(Complex z) { return z.real() * z.real() + z.imag() * z.imag(); }
inline Complex times_i(Complex z) { return {-z.imag(), z.real()}; }
/// Exact for the multiples of 180 degrees, which must leave a model real.
inline Complex phase_of_degrees(double degrees) {
  if (std::fmod(degrees, 180) == 0) return std::fmod(degrees, 360) == 0 ? 1 : -1;
  return std::polar(1.0, degrees * degree);
}
/// For arguments that only rounding can make negative.
inline double safe_sqrt(double x) { return x > 0 ? std::sqrt(x) : 0; }

/// The momentum of either daughter in the parent's rest frame; zero below the threshold.
inline double decay_momentum(double parent, double first, double second) {
  const double excess = parent - first - second;
  if (excess <= 0) return 0;
  const double difference = first - second;
  return std::sqrt(excess * (parent + first + second) * (parent - difference) *
                   (parent + difference)) /
         (2 * parent);
}

/// Rises from 0 at x <= 0 to 1 at x >= 1, with no kink at either end.
constexpr double smooth_step(double x) { return x <= 0 ? 0 : x >= 1 ? 1 : x * x * (3 - 2 * x); }

}  // namespace susygen
