#include "amplitude/wavefunction.hpp"

namespace susygen {
namespace {

std::array<Wave, 3> spinors(const Leg& leg, const FourVector& momentum) {
  const auto [a, b] = Rotation::towards(momentum);
  const double large = std::sqrt(momentum.t + momentum.length());
  const double small = large > 0 ? leg.mass / large : 0;
  std::array<Wave, 3> waves{Wave{small * a, small * b, large * a, large * b},
                            Wave{-large * std::conj(b), large * std::conj(a), -small * std::conj(b),
                                 small * std::conj(a)}};
  if (leg.incoming) return waves;
  // v = C ubar^T, so that the state made here is, phase and all, the one that u absorbs.
  for (int helicity = 0; helicity < 2; ++helicity) {
    const Wave u = waves[helicity];
    waves[helicity] = {-std::conj(u[3]), std::conj(u[2]), std::conj(u[1]), -std::conj(u[0])};
  }
  return waves;
}

std::array<Wave, 3> polarisations(const Leg& leg, const FourVector& momentum, Gauge gauge) {
  const Frame axes = Frame().rotated(Rotation::towards(momentum));
  const auto circular = [&](double helicity) {
    const double along_x = -helicity / sqrt2;
    const double along_y = (leg.incoming ? -1 : 1) / sqrt2;
    return Wave{0, Complex(along_x * axes.x.x, along_y * axes.y.x),
                Complex(along_x * axes.x.y, along_y * axes.y.y),
                Complex(along_x * axes.x.z, along_y * axes.y.z)};
  };
  if (helicity_states(leg.code) == 2) return {circular(1), circular(-1)};
  // The two differ by velocity * momentum / mass, for which the Goldstone part stands.
  const FourVector longitudinal =
      gauge == Gauge::goldstone
          ? (leg.mass / momentum.t) * axes.z
          : (momentum.length() / leg.mass) * axes.t + (momentum.t / leg.mass) * axes.z;
  return {circular(1), as_wave(longitudinal), circular(-1)};
}

ComplexLanes as_complex(const Lanes& x) { return {x, {}}; }

// As Rotation::towards gives it, with the length of the vector.
struct LaneRotation {
  explicit LaneRotation(const LaneVector& p) {
    const Lanes across2 = p.x * p.x + p.y * p.y;
    length = safe_sqrt(across2 + p.z * p.z);
    const Lanes forward = choose(p.z < 0, across2 / (length - p.z), length + p.z);
    const Lanes norm = 1 / safe_sqrt(2 * length * forward);
    const Lanes backward = choose(p.z < 0, all(1.0), Lanes{});
    a = choose(is_zero(across2), 1 - backward, forward * norm);
    b = choose(is_zero(across2), as_complex(backward), {p.x * norm, p.y * norm});
  }

  Lanes length;
  Lanes a;
  ComplexLanes b;
};

void set_spinors(const Leg& leg, const LaneVector& momentum, LaneWave* waves) {
  const auto [length, a, b] = LaneRotation(momentum);
  const Lanes large = safe_sqrt(momentum.t + length);
  const Lanes small = leg.mass / (large + 1e-300);
  const ComplexLanes bar = b.conjugate();
  const Lanes signed_small = leg.incoming ? small : -small;
  waves[leg.incoming ? 0 : 1] = {as_complex(signed_small * a), signed_small * b,
                                 as_complex(large * a), large * b};
  waves[leg.incoming ? 1 : 0] = {-large * bar, as_complex(large * a), -signed_small * bar,
                                 as_complex(signed_small * a)};
}

void set_polarisations(const Leg& leg, const LaneVector& momentum, Gauge gauge, LaneWave* waves) {
  const auto [length, a, b] = LaneRotation(momentum);
  const ComplexLanes b2 = b * b;
  const std::array x{a * a - b2.real, -b2.imag, -2 * a * b.real};
  const std::array y{-b2.imag, a * a + b2.real, -2 * a * b.imag};
  const std::array z{2 * a * b.real, 2 * a * b.imag, a * a - b.abs2()};
  const int last = helicity_states(leg.code) - 1;
  const double along_y = (leg.incoming ? -1 : 1) / sqrt2;
  waves[0][0] = waves[last][0] = {};
  for (int k = 0; k < 3; ++k) {
    waves[last][k + 1] = {x[k] * (1 / sqrt2), along_y * y[k]};
    waves[0][k + 1] = -waves[last][k + 1].conjugate();
  }
  if (last == 1) return;
  const bool is_unitary = gauge == Gauge::unitary;
  const Lanes along_z = is_unitary ? momentum.t / leg.mass : leg.mass / momentum.t;
  waves[1][0] = as_complex(is_unitary ? length / leg.mass : Lanes{});
  for (int k = 0; k < 3; ++k) waves[1][k + 1] = as_complex(along_z * z[k]);
}

}  // namespace

[[gnu::noinline]] void set_external_waves(const Leg& leg, const LaneVector& momentum, Gauge gauge,
                                          LaneWave* waves) {
  vectorised([&] {
    if (leg.is_gradient) {
      waves[0] = along(momentum, all(Complex(1)));
    } else if (spin_of(leg.code) == Spin::scalar) {
      waves[0] = {all(Complex(1))};
    } else if (spin_of(leg.code) == Spin::fermion) {
      set_spinors(leg, momentum, waves);
    } else {
      set_polarisations(leg, momentum, gauge, waves);
    }
  });
}

[[gnu::noinline]] void set_goldstone_waves(const Leg& leg, const LaneVector& momentum,
                                           LaneWave* waves) {
  const Lanes velocity =
      safe_sqrt(square(momentum.x) + square(momentum.y) + square(momentum.z)) / momentum.t;
  waves[0] = waves[1] = waves[2] = {};
  waves[1][0].imag = leg.incoming ? velocity : -velocity;
}

[[gnu::noinline]] std::array<Wave, 3> external_waves(const Leg& leg, const FourVector& momentum,
                                                     Gauge gauge) {
  if (leg.is_gradient) return {as_wave(momentum), as_wave(momentum), as_wave(momentum)};
  switch (spin_of(leg.code)) {
    case Spin::fermion: return spinors(leg, momentum);
    case Spin::vector: return polarisations(leg, momentum, gauge);
    default: return {Wave{1}};
  }
}

std::array<Wave, 3> goldstone_waves(const Leg& leg, const FourVector& momentum) {
  const double velocity = momentum.length() / momentum.t;
  return {Wave{}, Wave{Complex(0, leg.incoming ? velocity : -velocity)}, Wave{}};
}

}  // namespace susygen
