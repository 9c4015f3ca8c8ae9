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

}  // namespace susygen
