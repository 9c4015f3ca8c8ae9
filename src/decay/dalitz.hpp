#pragma once

// The Dalitz plot of a three-body decay. Its coordinates are the daughters' kinetic energies,
// which keep their precision however compressed the spectrum is.

#include "amplitude/amplitude.hpp"
#include "core/peak_nodes.hpp"
#include "core/quadrature.hpp"

namespace susygen {

using DalitzPoint = std::array<double, 3>;

class DalitzRegion {
 public:
  explicit DalitzRegion(const Legs& legs);

  /// The line across the region on which one daughter has a given energy.
  struct Slice {
    DalitzPoint start;
    int rising;  ///< The daughter whose energy grows along the line,
    int falling;
    double length;  ///< and by how much.

    DalitzPoint at(double fraction) const {
      DalitzPoint point = start;
      point[rising] += fraction * length;
      point[falling] -= fraction * length;
      return point;
    }
  };

  double parent_mass() const { return parent_; }
  double mass(int daughter) const { return masses_[daughter]; }
  /// The sum of the kinetic energies.
  double release() const { return release_; }
  int heaviest() const;
  double largest_energy(int daughter) const { return largest_[daughter]; }
  Slice slice(int daughter, double energy) const;
  /// The scales on which the slices change near the ends of a daughter's range.
  Peaks edge_scales(int daughter) const;
  /// The daughter's energy at which the other two have the propagator's complex mass.
  Complex pole(int daughter, const Propagator& propagator) const;
  bool holds(int daughter, Complex pole) const {
    return pole.real() > 0 && pole.real() < largest_[daughter];
  }
  /// Of a pole from the region, in units of the region's size.
  double distance_squared(int daughter, Complex pole) const;
  /// In the parent's rest frame, in the x-z plane.
  Momenta momenta(const DalitzPoint& point) const;

 private:
  double parent_;
  std::array<double, 3> masses_;
  double release_;
  std::array<double, 3> largest_{};
};

/// The spin-summed squared amplitude, as sum_ij N_ij / ((T_i - pole_i) (T_j - pole_j)^*) over
/// pairs of propagators. Each N_ij is a polynomial of low degree, so its values at a few nodes give
/// it everywhere. In Gauge::goldstone the polynomial is N_ij times the vector's energy squared.
class DalitzDensity {
 public:
  explicit DalitzDensity(const Amplitude& amplitude);

  struct Pole {
    int daughter;  ///< The one that does not come from the propagator.
    Complex energy;
    int code = 0;
  };
  static constexpr int max_nodes = 15;
  using Basis = std::array<double, max_nodes>;

  const DalitzRegion& region() const { return region_; }
  const std::vector<Pole>& poles() const { return poles_; }
  int degree() const { return degree_; }
  int nodes() const { return (degree_ + 1) * (degree_ + 2) / 2; }

  /// The scales on which the density changes with a daughter's energy, apart from its poles.
  Peaks scales(int daughter) const;
  /// The slice, cut up so that a polynomial of degree() follows each piece closely.
  SmallVector<DalitzRegion::Slice, 16> pieces(int daughter, double energy) const;

  /// The weights of the nodes at a point.
  template <class Real>
  std::array<Real, max_nodes> basis(const std::array<Real, 3>& point) const;
  /// In units of its mass; 1 without a vector.
  template <class Real>
  Real vector_energy(const std::array<Real, 3>& point) const {
    return vector_ < 0 ? Real(1) : 1 + point[vector_] * (1 / region_.mass(vector_));
  }
  /// How many pieces a slice needs along which that energy changes by this factor, at least 1.
  static int piece_count(double factor);
  /// N_ij at the nodes, for j <= i.
  const Complex* numerator(int i, int j) const {
    return &numerators_[(i * (i + 1) / 2 + j) * static_cast<std::size_t>(nodes())];
  }

  /// The square of one diagram.
  double diagram(int i, const DalitzPoint& point, const Basis& basis) const;
  double total(const DalitzPoint& point, const Basis& basis) const;

 private:
  void set_numerators(const Amplitude& amplitude, const std::vector<int>& pole_of,
                      const std::vector<DalitzPoint>& points);

  DalitzRegion region_;
  int degree_;
  int vector_ = -1;  // The daughter that is a W or Z in Gauge::goldstone.
  std::vector<Pole> poles_;
  // The nodes lie on a triangle inside the region. This maps a point to its barycentric
  // coordinates.
  DalitzPoint origin_{};
  std::array<int, 2> axes_{};
  std::array<double, 4> to_triangle_{};
  std::vector<Complex> numerators_;
};

template <class Real>
std::array<Real, DalitzDensity::max_nodes> DalitzDensity::basis(
    const std::array<Real, 3>& point) const {
  const Real x = point[axes_[0]] - origin_[axes_[0]];
  const Real y = point[axes_[1]] - origin_[axes_[1]];
  const Real u = to_triangle_[0] * x + to_triangle_[1] * y;
  const Real v = to_triangle_[2] * x + to_triangle_[3] * y;
  const Real w = 1 - u - v;
  if (degree_ == 2)
    return {w * (2 * w - 1), 4 * v * w, v * (2 * v - 1), 4 * u * w, 4 * u * v, u * (2 * u - 1)};

  const auto factors = [](const Real& t, const Real& scale) {
    const Real first = 4 * t * scale;
    const Real second = first * (2 * t - 0.5);
    const Real third = second * (4 * t - 2) * (1 / 3.0);
    return std::array<Real, 5>{scale, first, second, third, third * (t - 0.75)};
  };
  const auto of_u = factors(u, 1 / square(vector_energy(point)));
  const auto of_v = factors(v, 1);
  const auto of_w = factors(w, 1);
  std::array<Real, max_nodes> result;
  int node = 0;
#pragma GCC unroll 5
  for (int a = 0; a <= 4; ++a) {
#pragma GCC unroll 5
    for (int b = 0; a + b <= 4; ++b) result[node++] = of_u[a] * of_v[b] * of_w[4 - a - b];
  }
  return result;
}

struct ThreeBodyIntegral {
  double whole = 0;
  /// A propagator whose pole lies in the Dalitz plot. In the narrow-width limit it gives
  /// strength / (mass * width) of the whole.
  struct OnShell {
    int daughter;  ///< The one that does not come from it.
    int code;
    double strength;
  };
  std::vector<OnShell> on_shell;
};

/// In GeV.
ThreeBodyIntegral integrate_three_body(const Amplitude& amplitude);
inline double three_body_width(const Amplitude& amplitude) {
  return integrate_three_body(amplitude).whole;
}

}  // namespace susygen
