#include "core/quadrature.hpp"

#include <algorithm>

namespace susygen {
namespace {

constexpr int max_points = 32;

std::vector<Node> make_gauss_rule(int points) {
  std::vector<Node> rule;
  for (int i = 0; i < points; ++i) {
    double x = -std::cos(pi * (i + 0.75) / (points + 0.5));
    double slope = 1;
    for (int iteration = 0; iteration < 6; ++iteration) {
      double value = 1;
      double previous = 0;
      for (int n = 0; n < points; ++n) {
        const double next = ((2 * n + 1) * x * value - n * previous) / (n + 1);
        previous = value;
        value = next;
      }
      slope = points * (x * value - previous) / (x * x - 1);
      x -= value / slope;
    }
    rule.push_back({(1 + x) / 2, 1 / ((1 - x * x) * slope * slope)});
  }
  return rule;
}

}  // namespace

std::span<const Node> gauss_rule(int points) {
  static const auto rules = [] {
    std::array<std::vector<Node>, max_points + 1> all;
    for (int n = 1; n <= max_points; ++n) all[n] = make_gauss_rule(n);
    return all;
  }();
  return rules.at(points);
}

// Expands p in Legendre polynomials, whose integrals against the pole are the functions Q_n.
PoleWeights pole_weights(Complex pole, int points) {
  const Complex z = 2.0 * pole - 1.0;
  std::array<Complex, max_pole_rule_points> q;
  if (abs2(z) < 16) {
    q[0] = 0.5 * std::log((z + 1.0) / (z - 1.0));
    q[1] = z * q[0] - 1.0;
    for (int n = 1; n + 1 < points; ++n) {
      q[n + 1] = ((2.0 * n + 1) * z * q[n] - static_cast<double>(n) * q[n - 1]) / (n + 1.0);
    }
  } else {
    // Far from the range the recurrence is stable only downwards, as a continued fraction.
    Complex ratio = 0;
    for (int n = points + 2; n >= 1; --n) {
      ratio = static_cast<double>(n) / ((2.0 * n + 1) * z - (n + 1.0) * ratio);
      if (n < points) q[n] = ratio;
    }
    q[0] = 1.0 / (z - ratio);
    for (int n = 1; n < points; ++n) q[n] *= q[n - 1];
  }

  PoleWeights weights{};
  const auto rule = gauss_rule(points);
  for (int i = 0; i < points; ++i) {
    const double x = 2 * rule[i].x - 1;
    double value = 1;
    double previous = 0;
    for (int n = 0; n < points; ++n) {
      weights[i] -= 2 * rule[i].weight * (2 * n + 1) * value * q[n];
      const double next = ((2 * n + 1) * x * value - n * previous) / (n + 1);
      previous = value;
      value = next;
    }
  }
  return weights;
}

}  // namespace susygen
