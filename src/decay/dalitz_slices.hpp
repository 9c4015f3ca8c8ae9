#pragma once

// Four lines across the Dalitz plot at once, and the exact integrals over a pole along them.

#include "decay/dalitz.hpp"

namespace susygen {

/// The integrals of t^n / (t - pole) over [-1, 1], for n below the odd number `count`.
template <int count>
std::array<ComplexLanes, count> pole_moments(const ComplexLanes& pole) {
  const auto plain = [](int n) { return n % 2 == 0 ? 2.0 / (n + 1) : 0; };  // Of t^n.
  const Lanes size2 = pole.abs2();
  const auto is_far = size2 > 16;
  const int far_lanes = count_of(is_far);
  std::array<ComplexLanes, count> far{};
  if (far_lanes > 0) {  // There the logarithm cancels, so a series takes over.
    constexpr int top = count - 1;
    const ComplexLanes r = pole.inverse();
    const ComplexLanes r2 = r * r;
    far[top] = (r2 * (r2 * (-plain(top + 6) * r2 + all(-plain(top + 4))) + all(-plain(top + 2))) +
                all(-plain(top))) *
               r;
#pragma GCC unroll 4
    for (int n = top - 1; n >= 0; --n) far[n] = (far[n + 1] + all(-plain(n))) * r;
    if (far_lanes == lanes) return far;
  }
  const Lanes imag2 = square(pole.imag) + 1e-200;
  std::array<ComplexLanes, count> near;
  near[0] = {0.5 * logarithm((square(pole.real - 1) + imag2) / (square(pole.real + 1) + imag2)),
             angle_of(2 * pole.imag, size2 - 1)};
#pragma GCC unroll 4
  for (int n = 1; n < count; ++n) near[n] = pole * near[n - 1] + all(plain(n - 1));
  if (far_lanes == 0) return near;
#pragma GCC unroll 5
  for (int n = 0; n < count; ++n) near[n] = choose(is_far, far[n], near[n]);
  return near;
}

/// As DalitzRegion::slice gives them. One daughter has the energy x, and the next one has
/// y = middle + half t, for t in [-1, 1].
struct Slices {
  Slices(const DalitzRegion& region, int daughter, const Lanes& energy)
      : daughter(daughter), x(energy) {
    const double own = region.mass(daughter);
    const double first = region.mass((daughter + 1) % 3);
    const double second = region.mass((daughter + 2) % 3);
    const double release = region.release();
    const Lanes above = larger(2 * region.parent_mass() * (region.largest_energy(daughter) - x),
                               all(1e-16 * square(release)));
    const Lanes inverse = 0.5 / (square(first + second) + above);
    middle = ((release - x) * (above + 2 * first * (first + second)) + above * (second - first)) *
             inverse;
    half = safe_sqrt(x * (x + 2 * own) * above * (above + 4 * first * second)) * inverse +
           1e-30 * release;
    inverse_half = 1 / half;
    falling_middle = release - x - middle;
  }

  std::array<Lanes, 3> at(const Lanes& t) const {
    std::array<Lanes, 3> point;
    point[daughter] = x;
    point[(daughter + 1) % 3] = middle + half * t;
    point[(daughter + 2) % 3] = falling_middle - half * t;
    return point;
  }
  /// For a pole in another daughter's energy: whether that rises or falls with t,
  double direction(const DalitzDensity::Pole& pole) const {
    return pole.daughter == (daughter + 1) % 3 ? 1 : -1;
  }
  /// and the t of the conjugate pole.
  ComplexLanes conjugate_place(const DalitzDensity::Pole& pole) const {
    return direction(pole) * inverse_half *
           (all(std::conj(pole.energy)) + -(direction(pole) > 0 ? middle : falling_middle));
  }

  int daughter;
  Lanes x;
  Lanes middle;
  Lanes falling_middle;
  Lanes half;
  Lanes inverse_half;
};

}  // namespace susygen
