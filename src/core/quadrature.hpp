#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/maths.hpp"

namespace susygen {

struct Node {
  double x;
  double weight;
};

/// The Gauss-Legendre rule on [0, 1], for 1 to 32 points.
std::span<const Node> gauss_rule(int points);

template <class Function>
auto integrate(const Function& f, double low, double high, int points) {
  decltype(f(low)) sum{};
  for (const Node& node : gauss_rule(points)) sum += node.weight * f(low + (high - low) * node.x);
  return sum * (high - low);
}

/// A place where an integrand varies on a short scale, such as a resonance. It may lie outside
/// the range.
struct Peak {
  double position;
  double width;
};

constexpr int max_pole_rule_points = 5;
using PoleWeights = std::array<Complex, max_pole_rule_points>;

/// Weights on the Gauss nodes that give the integral of p(x) / (x - pole) over [0, 1] exactly,
/// for any polynomial p of degree below `points`.
PoleWeights pole_weights(Complex pole, int points);

}  // namespace susygen
