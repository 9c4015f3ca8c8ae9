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

}  // namespace susygen
