#pragma once

// Rotations and Lorentz frames.

#include "core/maths.hpp"
#include "core/random.hpp"
#include "susygen/four_vector.hpp"

namespace susygen {

/// A rotation as the SU(2) matrix ((a, -b*), (b, a*)), which also acts on spins.
struct Rotation {
  Complex a = 1;
  Complex b = 0;

  /// Turns the z axis into the direction of `v`. It defines the helicity states of a particle.
  static Rotation towards(const FourVector& v);
  static Rotation about_z(double angle) { return {std::polar(1.0, -angle / 2), 0}; }
  static Rotation uniform(Random& random);
  /// Half a turn that takes `v` to its opposite.
  static Rotation reversing(const FourVector& v);

  /// This rotation, and then `next` about the axes that it leads to.
  Rotation operator*(const Rotation& next) const {
    return {a * next.a - std::conj(b) * next.b, b * next.a + std::conj(a) * next.b};
  }
};

/// A reference frame, given by its four axes as seen from the laboratory.
struct Frame {
  FourVector t{1, 0, 0, 0};
  FourVector x{0, 1, 0, 0};
  FourVector y{0, 0, 1, 0};
  FourVector z{0, 0, 0, 1};

  /// The rest frame of `momentum` that a boost without rotation reaches.
  static Frame at_rest(const FourVector& momentum, double mass);

  FourVector to_lab(const FourVector& v) const { return v.t * t + v.x * x + v.y * y + v.z * z; }
  /// A frame that is given in this one.
  Frame to_lab(const Frame& f) const {
    return {to_lab(f.t), to_lab(f.x), to_lab(f.y), to_lab(f.z)};
  }
  FourVector from_lab(const FourVector& v) const {
    return {dot(v, t), -dot(v, x), -dot(v, y), -dot(v, z)};
  }

  Frame rotated(const Rotation& rotation) const;
  /// The rest frame of a particle that has `momentum` here, with z along its flight.
  Frame helicity_frame(const FourVector& momentum, double mass) const;
};

inline FourVector on_shell(double mass, double x, double y, double z) {
  return {std::sqrt(mass * mass + x * x + y * y + z * z), x, y, z};
}

}  // namespace susygen
