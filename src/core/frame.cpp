#include "core/frame.hpp"

namespace susygen {

Rotation Rotation::towards(const FourVector& v) {
  const double length = v.length();
  const double transverse2 = v.x * v.x + v.y * v.y;
  if (transverse2 == 0) return v.z >= 0 ? Rotation{} : Rotation{0, 1};
  // length + z, without its cancellation for backward vectors.
  const double forward = v.z >= 0 ? length + v.z : transverse2 / (length - v.z);
  const double norm = 1 / std::sqrt(2 * length * forward);
  return {forward * norm, Complex(v.x, v.y) * norm};
}

// A uniform point on the 3-sphere: Marsaglia, Ann. Math. Stat. 43 (1972) 645.
Rotation Rotation::uniform(Random& random) {
  const auto in_unit_disk = [&] {
    for (;;) {
      const double real = random.uniform(-1, 1);
      const Complex point(real, random.uniform(-1, 1));
      if (abs2(point) < 1) return point;
    }
  };
  const Complex first = in_unit_disk();
  const Complex second = in_unit_disk();
  return {first, second * std::sqrt((1 - abs2(first)) / abs2(second))};
}

Rotation Rotation::reversing(const FourVector& v) {
  const double length = std::sqrt(v.x * v.x + v.y * v.y);
  return {0, length > 0 ? Complex(v.x, v.y) / length : 1};
}

Frame Frame::at_rest(const FourVector& momentum, double mass) {
  const FourVector u = (1 / mass) * momentum;
  const double k = 1 / (1 + u.t);
  return {u,
          {u.x, 1 + k * u.x * u.x, k * u.x * u.y, k * u.x * u.z},
          {u.y, k * u.y * u.x, 1 + k * u.y * u.y, k * u.y * u.z},
          {u.z, k * u.z * u.x, k * u.z * u.y, 1 + k * u.z * u.z}};
}

Frame Frame::rotated(const Rotation& rotation) const {
  const Complex a = std::conj(rotation.a);
  const Complex b = rotation.b;
  const auto axis = [&](Complex in_plane, double along_z) {
    return in_plane.real() * x + in_plane.imag() * y + along_z * z;
  };
  const Complex ab = rotation.a * b;
  return {t, axis(a * a - b * b, -2 * ab.real()),
          axis(imaginary_unit * (a * a + b * b), -2 * ab.imag()),
          axis(2.0 * a * b, abs2(a) - abs2(b))};
}

Frame Frame::helicity_frame(const FourVector& momentum, double mass) const {
  const Frame turned = rotated(Rotation::towards(momentum));
  const double gamma = momentum.t / mass;
  const double gamma_beta = momentum.length() / mass;
  return {gamma * t + gamma_beta * turned.z, turned.x, turned.y, gamma_beta * t + gamma * turned.z};
}

}  // namespace susygen
