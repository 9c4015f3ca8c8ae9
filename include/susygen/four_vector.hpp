#pragma once

#include <cmath>

namespace susygen {

/// A momentum in GeV or a position in mm, with the metric (+, -, -, -).
struct FourVector {
  double t = 0;  ///< Energy, or c times the time.
  double x = 0;
  double y = 0;
  double z = 0;

  FourVector& operator+=(const FourVector& other) {
    t += other.t;
    x += other.x;
    y += other.y;
    z += other.z;
    return *this;
  }
  FourVector& operator-=(const FourVector& other) { return *this += -other; }
  FourVector operator-() const { return {-t, -x, -y, -z}; }

  double mass_squared() const { return t * t - x * x - y * y - z * z; }
  /// Zero if the vector is not timelike.
  double mass() const { return std::sqrt(std::fmax(mass_squared(), 0.0)); }
  /// The length of the spatial part.
  double length() const { return std::sqrt(x * x + y * y + z * z); }
  double transverse() const { return std::sqrt(x * x + y * y); }
};

inline FourVector operator+(FourVector a, const FourVector& b) { return a += b; }
inline FourVector operator-(FourVector a, const FourVector& b) { return a -= b; }
inline FourVector operator*(double factor, const FourVector& v) {
  return {factor * v.t, factor * v.x, factor * v.y, factor * v.z};
}
inline double dot(const FourVector& a, const FourVector& b) {
  return a.t * b.t - a.x * b.x - a.y * b.y - a.z * b.z;
}

}  // namespace susygen
