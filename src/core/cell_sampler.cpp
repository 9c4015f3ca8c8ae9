#include "core/cell_sampler.hpp"

#include <algorithm>

namespace susygen {

std::vector<double> edges_around(const std::vector<Peak>& peaks, double low, double high,
                                 int cells) {
  const double step = (high - low) / cells;
  std::vector<double> edges{high};
  for (int i = 0; i < cells; ++i) edges.push_back(low + i * step);
  for (const Peak& peak : peaks) {
    const double inside = std::clamp(peak.position, low, high);
    const double width =
        std::max(std::hypot(peak.width, peak.position - inside), 1e-12 * (high - low));
    if (width > 4 * step) continue;
    edges.push_back(inside);
    for (int i = 1; width * std::sinh(0.4 * i) < 3 * step; ++i) {
      edges.push_back(std::min(high, inside + width * std::sinh(0.4 * i)));
      edges.push_back(std::max(low, inside - width * std::sinh(0.4 * i)));
    }
  }
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

CellSampler::CellSampler(std::vector<double> x_edges, std::vector<double> y_edges,
                         const std::function<double(double, double)>& function, double safety)
    : x_edges_(std::move(x_edges)), y_edges_(std::move(y_edges)) {
  const auto along = [&](double x) {
    std::vector<double> values;
    values.reserve(y_edges_.size());
    for (const double y : y_edges_) values.push_back(function(x, y));
    return values;
  };
  std::vector<double> left = along(x_edges_[0]);
  double total = 0;
  for (std::size_t i = 1; i < x_edges_.size(); ++i) {
    std::vector<double> right = along(x_edges_[i]);
    double column = 0;
    for (std::size_t j = 1; j < y_edges_.size(); ++j) {
      const double centre =
          function((x_edges_[i - 1] + x_edges_[i]) / 2, (y_edges_[j - 1] + y_edges_[j]) / 2);
      bounds_.push_back(safety * std::max({left[j - 1], left[j], right[j - 1], right[j], centre}));
      cumulative_.push_back(column += bounds_.back() * (y_edges_[j] - y_edges_[j - 1]));
    }
    columns_.push_back(total += column * (x_edges_[i] - x_edges_[i - 1]));
    left = std::move(right);
  }
}

CellSampler::Point CellSampler::propose(Random& random) const {
  const std::size_t column = random.pick(columns_);
  return in_column(column, random.uniform(x_edges_[column], x_edges_[column + 1]), random);
}

CellSampler::Point CellSampler::propose_at(double x, Random& random) const {
  const auto edge = std::upper_bound(x_edges_.begin() + 1, x_edges_.end() - 1, x);
  return in_column(edge - x_edges_.begin() - 1, x, random);
}

CellSampler::Point CellSampler::in_column(std::size_t column, double x, Random& random) const {
  const std::size_t rows = y_edges_.size() - 1;
  const std::size_t row = random.pick(std::span(cumulative_).subspan(column * rows, rows));
  return {x, random.uniform(y_edges_[row], y_edges_[row + 1]), bounds_[column * rows + row]};
}

}  // namespace susygen
