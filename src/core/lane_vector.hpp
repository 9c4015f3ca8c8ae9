#pragma once

#include "core/lanes.hpp"
#include "susygen/four_vector.hpp"

namespace susygen {

/// A FourVector in each lane.
struct LaneVector {
  Lanes t, x, y, z;

  FourVector operator[](int lane) const { return {t[lane], x[lane], y[lane], z[lane]}; }
  void set(int lane, const FourVector& v) {
    t.raw[lane] = v.t;
    x.raw[lane] = v.x;
    y.raw[lane] = v.y;
    z.raw[lane] = v.z;
  }
  LaneVector operator-() const { return {-t, -x, -y, -z}; }
  Lanes mass_squared() const { return t * t - x * x - y * y - z * z; }
};

inline LaneVector operator+(const LaneVector& a, const LaneVector& b) {
  return {a.t + b.t, a.x + b.x, a.y + b.y, a.z + b.z};
}
inline LaneVector operator-(const LaneVector& a, const LaneVector& b) {
  return {a.t - b.t, a.x - b.x, a.y - b.y, a.z - b.z};
}
inline LaneVector operator*(const Lanes& factor, const LaneVector& v) {
  return {factor * v.t, factor * v.x, factor * v.y, factor * v.z};
}

}  // namespace susygen
