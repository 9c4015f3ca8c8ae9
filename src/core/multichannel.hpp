#pragma once

#include "core/adaptive_grid.hpp"
#include "core/cell_sampler.hpp"
#include "core/lanes.hpp"

namespace susygen {

struct Estimate {
  double value = 0;
  double error = 0;
};

/// Adaptive Monte Carlo over a sum of channels, each of which maps the unit cube to the whole
/// space. The shares of the channels follow Kleiss and Pittau, hep-ph/9405257, and each has a
/// VEGAS grid. All its streams are fixed, so the same integrand always gives the same result.
class Multichannel {
 public:
  static constexpr int max_dimensions = 16;

  struct Trial {
    int channel;
    std::span<const double> numbers;
    std::span<const double> shares;
    Random& random;  ///< For choices that hardly change the weight.
  };
  /// The function over the channels' densities, summed with their shares. It has two factors, and
  /// the costly one is computed for four points at once.
  class Integrand {
   public:
    virtual ~Integrand() = default;
    /// Puts a point into a lane, and returns its first factor. With 0 the lane stays free.
    virtual double place(const Trial& trial, int lane) = 0;
    virtual Lanes second_factors() = 0;
  };

  Multichannel() = default;
  Multichannel(int channels, int dimensions);

  /// One round of adaptation with this many points.
  void adapt(Integrand& integrand, int points);

  /// An integration ends with the first of these that it reaches.
  struct Goal {
    double relative_error;
    double negligible_value;
    int most_points;
  };
  Estimate integrate(Integrand& integrand, const Goal& goal) const;

  /// A weight that is passed about once while this many events are drawn.
  double bound(Integrand& integrand, int points, double events) const;
  /// Draws points until one is accepted, and returns its lane.
  int sample(Integrand& integrand, double bound, Draw& draw) const;

 private:
  using Numbers = std::array<double, max_dimensions>;

  struct Point {
    int channel;
    Numbers numbers;
    double weight = 0;
  };

  Numbers random_numbers(Random& random) const;
  double place(Integrand& integrand, const Point& point, int lane, Random& random) const;
  void weigh(Integrand& integrand, std::span<Point> points, Random& random) const;
  int channel_at(double share) const;

  int dimensions_ = 0;
  std::uint64_t rounds_ = 0;
  std::vector<double> shares_;
  std::vector<std::vector<AdaptiveGrid>> grids_;  // By channel, then dimension.
};

}  // namespace susygen
