#pragma once

// Spinors in the chiral basis, and polarisation vectors. Helicity states are those of the rest
// frame that Frame::helicity_frame gives, from the highest helicity to the lowest.

#include "core/frame.hpp"
#include "core/lane_vector.hpp"
#include "core/particles.hpp"

namespace susygen {

/// A Dirac spinor (left half first), a vector (time first), or a scalar in the first entry.
/// `C` is Complex, or ComplexLanes for four points of phase space at once.
template <class C>
using WaveOf = std::array<C, 4>;
using Wave = WaveOf<Complex>;
using LaneWave = WaveOf<ComplexLanes>;
template <class C>
using VectorOf = std::conditional_t<std::is_same_v<C, Complex>, FourVector, LaneVector>;

inline Wave in_lane(const LaneWave& w, int lane) {
  return {w[0][lane], w[1][lane], w[2][lane], w[3][lane]};
}
inline void set_lane(LaneWave& w, int lane, const Wave& value) {
  for (int k = 0; k < 4; ++k) w[k].set(lane, value[k]);
}

/// Real spectra are not consistent at tree level, and in unitary gauge the mismatch grows as
/// E^2 / mW^2. `goldstone` is Feynman gauge for the propagators, and gives an external longitudinal
/// W or Z a Goldstone part (Cuomo, Vecchi and Wulzer, arXiv:1911.12366). Nothing large cancels
/// there.
enum class Gauge : std::uint8_t { unitary, goldstone };

struct Leg {
  int code = 0;
  double mass = 0;
  bool incoming = false;
  /// Its momentum stands in a vector's slot, as for a pion on the weak current.
  bool is_gradient = false;

  /// The particle that a vertex absorbs at this leg.
  int absorbed() const { return incoming ? code : antiparticle(code); }
};

constexpr int helicity_states(int code) {
  if (spin_of(code) == Spin::scalar) return 1;
  return is_weak_boson(code) ? 3 : 2;
}

/// One wave for each helicity: u or v for a fermion, and e or e* for a vector.
std::array<Wave, 3> external_waves(const Leg& leg, const FourVector& momentum,
                                   Gauge gauge = Gauge::unitary);
/// The Goldstone part of a W or Z, for each helicity.
std::array<Wave, 3> goldstone_waves(const Leg& leg, const FourVector& momentum);

/// The same two at four points. They set as many waves as the leg has helicities.
void set_external_waves(const Leg& leg, const LaneVector& momentum, Gauge gauge, LaneWave* waves);
void set_goldstone_waves(const Leg& leg, const LaneVector& momentum, LaneWave* waves);

inline void set_external_waves(const Leg& leg, const FourVector& momentum, Gauge gauge,
                               Wave* waves) {
  std::ranges::copy(external_waves(leg, momentum, gauge), waves);
}
inline void set_goldstone_waves(const Leg& leg, const FourVector& momentum, Wave* waves) {
  std::ranges::copy(goldstone_waves(leg, momentum), waves);
}

/// psi_a^T C psi_b
template <class C>
C bracket(const WaveOf<C>& a, const WaveOf<C>& b) {
  return a[1] * b[0] - a[0] * b[1] + a[2] * b[3] - a[3] * b[2];
}

/// The vector psi_a^T C gamma^mu psi_b.
template <class C>
WaveOf<C> vector_bracket(const WaveOf<C>& a, const WaveOf<C>& b) {
  const C up_up = a[1] * b[2] + a[2] * b[1];
  const C down_down = a[0] * b[3] + a[3] * b[0];
  const C raising = a[1] * b[3] + a[3] * b[1];
  const C lowering = a[0] * b[2] + a[2] * b[0];
  return {up_up - down_down, raising - lowering, -times_i(raising + lowering), up_up + down_down};
}

template <class Factor, class C>
WaveOf<C> chiral(const Factor& left, const Factor& right, const WaveOf<C>& w) {
  return {left * w[0], left * w[1], right * w[2], right * w[3]};
}
template <class Factor, class C>
WaveOf<C> scaled(const Factor& factor, const WaveOf<C>& w) {
  return chiral(factor, factor, w);
}

/// v-slash times the spinor w, from v_t + v_z, v_t - v_z, v_x + i v_y and v_x - i v_y.
template <class Real, class C>
WaveOf<C> slashed(const Real& sum, const Real& difference, const C& plus, const C& minus,
                  const WaveOf<C>& w) {
  return {difference * w[2] - minus * w[3], sum * w[3] - plus * w[2], sum * w[0] + minus * w[1],
          difference * w[1] + plus * w[0]};
}
template <class C>
WaveOf<C> slashed(const WaveOf<C>& v, const WaveOf<C>& w) {
  return slashed(v[0] + v[3], v[0] - v[3], v[1] + times_i(v[2]), v[1] - times_i(v[2]), w);
}

/// A FourVector or a LaneVector.
template <class V>
concept Momentum = requires(V p) {
  p.mass_squared();
};

template <Momentum V, class C>
WaveOf<C> slashed(const V& p, const WaveOf<C>& w) {
  return slashed(p.t + p.z, p.t - p.z, C{p.x, p.y}, C{p.x, -p.y}, w);
}
/// The momentum times a number, as a vector wave.
template <Momentum V, class C>
WaveOf<C> along(const V& p, const C& factor) {
  return {p.t * factor, p.x * factor, p.y * factor, p.z * factor};
}
inline Wave as_wave(const FourVector& p) { return {p.t, p.x, p.y, p.z}; }

template <class C>
C dot(const WaveOf<C>& a, const WaveOf<C>& b) {
  return a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3];
}
template <Momentum V, class C>
C dot(const V& p, const WaveOf<C>& w) {
  return p.t * w[0] - p.x * w[1] - p.y * w[2] - p.z * w[3];
}

}  // namespace susygen
