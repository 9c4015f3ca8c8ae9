#pragma once

// Four doubles at once, for the quadratures that a scan spends its time in. Every operation is a
// plain IEEE one, so the results are the same with any instruction set.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <type_traits>

#include "core/maths.hpp"

/// Compiles a function, with all that it calls, for AVX2 too; the loader picks the version.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define SUSYGEN_VECTORISED __attribute__((target_clones("avx2", "default"), flatten))
#else
#define SUSYGEN_VECTORISED
#endif

namespace susygen {

/// Does the work, with all that it calls, in the widest version that the processor has.
template <class Work>
SUSYGEN_VECTORISED void vectorised(const Work& work) {
  work();
}

/// The same in the plain version alone, for work on single numbers.
template <class Work>
[[gnu::flatten]] void inlined(const Work& work) {
  work();
}

constexpr int lanes = 4;

/// A bare vector travels in registers with AVX2 and in memory without, so a call from one version
/// of the code into the other would garble it. The copy constructors below are user-provided
/// because that makes every version pass these types by address, inlined or not.
class alignas(8 * lanes) Lanes {
 public:
  using Raw = double __attribute__((vector_size(8 * lanes)));
  using Bits = std::uint64_t __attribute__((vector_size(8 * lanes)));

  struct alignas(8 * lanes) Mask {
    using Raw = decltype(Lanes::Raw{} < Lanes::Raw{});
    explicit Mask(const Raw& value) : raw(value) {}
    Mask(const Mask& other) : raw(other.raw) {}  // NOLINT(modernize-use-equals-default)
    Raw raw;
  };

  Lanes() = default;
  Lanes(double value) : raw{value, value, value, value} {}
  Lanes(double a, double b, double c, double d) : raw{a, b, c, d} {}
  explicit Lanes(const Raw& value) : raw(value) {}
  Lanes(const Lanes& other) : raw(other.raw) {}  // NOLINT(modernize-use-equals-default)
  Lanes& operator=(const Lanes&) = default;

  double operator[](int lane) const { return raw[lane]; }
  Lanes operator-() const { return Lanes(-raw); }
  Lanes& operator+=(const Lanes& other) { return *this = *this + other; }
  Lanes& operator*=(const Lanes& other) { return *this = *this * other; }

  friend Lanes operator+(const Lanes& a, const Lanes& b) { return Lanes(a.raw + b.raw); }
  friend Lanes operator-(const Lanes& a, const Lanes& b) { return Lanes(a.raw - b.raw); }
  friend Lanes operator*(const Lanes& a, const Lanes& b) { return Lanes(a.raw * b.raw); }
  friend Lanes operator/(const Lanes& a, const Lanes& b) { return Lanes(a.raw / b.raw); }
  friend Mask operator<(const Lanes& a, const Lanes& b) { return Mask(a.raw < b.raw); }
  friend Mask operator>(const Lanes& a, const Lanes& b) { return Mask(a.raw > b.raw); }
  friend Mask is_zero(const Lanes& a) { return Mask(a.raw == 0); }

  Raw raw;
};
static_assert(!std::is_trivially_copyable_v<Lanes> && !std::is_trivially_copyable_v<Lanes::Mask>);

inline Lanes choose(const Lanes::Mask& mask, const Lanes& a, const Lanes& b) {
  return Lanes(mask.raw ? a.raw : b.raw);
}
inline int count_of(const Lanes::Mask& mask) {
  return static_cast<int>(-((mask.raw[0] + mask.raw[2]) + (mask.raw[1] + mask.raw[3])));
}
inline Lanes all(double value) { return value; }
inline double sum_of(const Lanes& x) { return (x[0] + x[1]) + (x[2] + x[3]); }
inline double largest_of(const Lanes& x) {
  return std::max(std::max(x[0], x[1]), std::max(x[2], x[3]));
}
inline Lanes larger(const Lanes& a, const Lanes& b) { return Lanes(a.raw > b.raw ? a.raw : b.raw); }
inline Lanes smaller(const Lanes& a, const Lanes& b) {
  return Lanes(a.raw < b.raw ? a.raw : b.raw);
}
inline Lanes magnitude(const Lanes& x) { return larger(x, -x); }
inline Lanes square(const Lanes& x) { return x * x; }

inline Lanes safe_sqrt(const Lanes& x) {
  const Lanes y = larger(x, 0);
  return {std::sqrt(y[0]), std::sqrt(y[1]), std::sqrt(y[2]), std::sqrt(y[3])};
}

/// The coefficients go from the constant term up.
template <class... Rest>
Lanes polynomial(const Lanes& x, double constant, Rest... rest) {
  if constexpr (sizeof...(rest) == 0) {
    return all(constant);
  } else {
    return constant + x * polynomial(x, rest...);
  }
}

// The next five are good to about 1e-9.

/// For |x| < 700.
inline Lanes exponential(const Lanes& x) {
  constexpr double rounder = 0x1.8p52;  // Adding it leaves the nearest integer in the low bits.
  const Lanes shifted = x * std::numbers::log2e + rounder;
  const Lanes r = x - (shifted - rounder) * std::numbers::ln2;
  const Lanes r2 = r * r;
  const Lanes series = polynomial(r2, 1, 1 / 2.0, 1 / 24.0, 1 / 720.0, 1 / 40320.0) +
                       r * polynomial(r2, 1, 1 / 6.0, 1 / 120.0, 1 / 5040.0);
  return Lanes(reinterpret_cast<Lanes::Raw>(reinterpret_cast<Lanes::Bits>(series.raw) +
                                            (reinterpret_cast<Lanes::Bits>(shifted.raw) << 52)));
}

/// For x > 0.
inline Lanes logarithm(const Lanes& x) {
  constexpr auto one = std::bit_cast<std::uint64_t>(1.0);
  constexpr auto root_half = std::bit_cast<std::uint64_t>(1 / sqrt2);
  const auto bits = reinterpret_cast<Lanes::Bits>(x.raw);
  const Lanes::Bits biased = (bits + (one - root_half)) >> 52;
  const Lanes mantissa(reinterpret_cast<Lanes::Raw>(bits - (biased << 52) + one));
  const Lanes exponent(reinterpret_cast<Lanes::Raw>(biased | std::bit_cast<std::uint64_t>(0x1p52)) -
                       (0x1p52 + 1023));
  const Lanes t = (mantissa - 1) / (mantissa + 1);
  return exponent * std::numbers::ln2 +
         t * polynomial(t * t, 2, 2 / 3.0, 2 / 5.0, 2 / 7.0, 2 / 9.0, 2 / 11.0);
}

inline Lanes area_sine(const Lanes& x) {
  const Lanes size = logarithm(magnitude(x) + safe_sqrt(1 + x * x));
  return choose(x < 0, -size, size);
}

/// The cosine and sine of 2 pi x, for x in [0, 1]. Their squares add up to 1 exactly.
inline std::array<Lanes, 2> turned_by(const Lanes& x) {
  const Lanes half = pi * (x - 0.5);
  const Lanes h2 = half * half;
  const Lanes cosine = polynomial(h2, 1, -1 / 2.0, 1 / 24.0, -1 / 720.0, 1 / 40320.0,
                                  -1 / 3628800.0, 1 / 479001600.0, -1 / 87178291200.0);
  const Lanes sine = half * polynomial(h2, 1, -1 / 6.0, 1 / 120.0, -1 / 5040.0, 1 / 362880.0,
                                       -1 / 39916800.0, 1 / 6227020800.0);
  const Lanes scale = -1 / (square(cosine) + square(sine));
  return {scale * (square(cosine) - square(sine)), scale * 2 * sine * cosine};
}

/// atan2(y, x)
inline Lanes angle_of(const Lanes& y, const Lanes& x) {
  const Lanes low = smaller(magnitude(x), magnitude(y));
  const Lanes high = larger(magnitude(x), magnitude(y));
  const auto turned = low > (sqrt2 - 1) * high;
  const Lanes t = choose(turned, low - high, low) / (choose(turned, low + high, high) + 1e-300);
  Lanes angle =
      choose(turned, pi / 4, 0) + t * polynomial(t * t, 1, -1 / 3.0, 1 / 5.0, -1 / 7.0, 1 / 9.0,
                                                 -1 / 11.0, 1 / 13.0, -1 / 15.0, 1 / 17.0);
  angle = choose(magnitude(y) > magnitude(x), pi / 2 - angle, angle);
  angle = choose(x < 0, pi - angle, angle);
  return choose(y < 0, -angle, angle);
}

inline Lanes decay_momentum(const Lanes& parent, const Lanes& first, const Lanes& second) {
  const Lanes difference = first - second;
  return safe_sqrt(larger(parent - first - second, Lanes{}) * (parent + first + second) *
                   (parent - difference) * (parent + difference)) /
         (2 * parent);
}

struct ComplexLanes {
  Lanes real;
  Lanes imag;

  Complex operator[](int lane) const { return {real[lane], imag[lane]}; }
  void set(int lane, Complex value) {
    real.raw[lane] = value.real();
    imag.raw[lane] = value.imag();
  }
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
inline ComplexLanes operator-(const ComplexLanes& a) { return {-a.real, -a.imag}; }
inline ComplexLanes operator-(const ComplexLanes& a, const ComplexLanes& b) {
  return {a.real - b.real, a.imag - b.imag};
}
inline ComplexLanes operator+(const ComplexLanes& a, const Lanes& b) {
  return {a.real + b, a.imag};
}
inline ComplexLanes operator*(const Lanes& a, const ComplexLanes& b) {
  return {a * b.real, a * b.imag};
}
inline ComplexLanes operator*(const ComplexLanes& a, const ComplexLanes& b) {
  return {a.real * b.real - a.imag * b.imag, a.real * b.imag + a.imag * b.real};
}
inline ComplexLanes operator*(const Complex& a, const ComplexLanes& b) { return all(a) * b; }
inline ComplexLanes operator*(double a, const ComplexLanes& b) { return all(a) * b; }
inline ComplexLanes times_i(const ComplexLanes& z) { return {-z.imag, z.real}; }

inline ComplexLanes choose(const Lanes::Mask& mask, const ComplexLanes& a, const ComplexLanes& b) {
  return {choose(mask, a.real, b.real), choose(mask, a.imag, b.imag)};
}

}  // namespace susygen
