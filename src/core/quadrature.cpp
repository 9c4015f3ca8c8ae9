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

// Within [low, high], x = position + width sinh(u) makes a resonance and its tails smooth in u.
void add_nodes(const Peak& peak, double low, double high, bool root_at_low, bool root_at_high,
               std::vector<Node>& nodes) {
  constexpr double panel_length = 2.0;
  const double first = std::asinh((low - peak.position) / peak.width);
  const double length = std::asinh((high - peak.position) / peak.width) - first;
  const int panels = std::max(1, static_cast<int>(std::ceil(length / panel_length)));
  for (int panel = 0; panel < panels; ++panel) {
    const bool left = root_at_low && panel == 0;
    const bool right = root_at_high && panel == panels - 1;
    for (const auto& [x, weight] : gauss_rule(left && right ? 12 : left || right ? 8 : 5)) {
      // A quadratic approach to an end removes its square root.
      double t = x;
      double slope = 1;
      if (left && right) {
        t = smooth_step(x);
        slope = 6 * x * (1 - x);
      } else if (left) {
        t = x * x * (2 - x);
        slope = x * (4 - 3 * x);
      } else if (right) {
        t = 1 - square(1 - x) * (1 + x);
        slope = (1 - x) * (1 + 3 * x);
      }
      const double grow = std::exp(first + length * (panel + t) / panels);
      nodes.push_back({peak.position + peak.width * (grow - 1 / grow) / 2,
                       weight * slope * length / panels * peak.width * (grow + 1 / grow) / 2});
    }
  }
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

std::vector<Node> nodes_around(std::vector<Peak> peaks, double low, double high) {
  const double range = high - low;
  // Seen from inside the range, a peak outside it is one at the nearer end, as wide as it is far.
  for (Peak& peak : peaks) {
    const double inside = std::clamp(peak.position, low, high);
    peak = {inside, std::max(std::hypot(peak.width, peak.position - inside), 1e-13 * high)};
  }
  std::sort(peaks.begin(), peaks.end(), [](auto& a, auto& b) { return a.width < b.width; });
  std::vector<Peak> distinct;
  for (const Peak& peak : peaks) {
    const auto resolves_it = [&](const Peak& narrower) {
      return std::abs(narrower.position - peak.position) <= peak.width;
    };
    if (peak.width < range && std::none_of(distinct.begin(), distinct.end(), resolves_it)) {
      distinct.push_back(peak);
    }
  }
  if (distinct.empty()) distinct.push_back({low + range / 2, range});
  std::sort(distinct.begin(), distinct.end(),
            [](auto& a, auto& b) { return a.position < b.position; });

  std::vector<Node> nodes;
  double start = low;
  for (std::size_t i = 0; i < distinct.size(); ++i) {
    const bool last = i + 1 == distinct.size();
    const double end = last ? high : (distinct[i].position + distinct[i + 1].position) / 2;
    add_nodes(distinct[i], start, end, i == 0, last, nodes);
    start = end;
  }
  return nodes;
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
