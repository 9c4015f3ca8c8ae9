#pragma once

#include <optional>

#include "config/cards.hpp"

namespace susygen {

constexpr double max_scan_points = 1e10;

/// One varied number. Its values are listed, or spread evenly from `from` to `to`.
struct ScanAxis {
  const CardSpec* card = nullptr;
  int element = 0;
  bool all_elements = false;
  int particle = 0;    ///< Of MASS(particle) and the like, whose occurrence this chooses.
  std::string column;  ///< Its name in scan.csv.
  Location where;
  std::vector<double> listed;
  double from = 0;
  double to = 0;
  std::uint64_t points = 0;
  bool logarithmic = false;
  bool in_step =
      false;  ///< It moves together with the axis before it, as the columns of POINTS do.

  double on_grid(std::uint64_t index) const;
  /// The value this share of the way along the range.
  double at(double share) const;
};

/// The points of a scan. On a grid, the files vary slowest and the last axis fastest.
struct ScanConfig {
  std::vector<ScanAxis> axes;
  std::vector<std::filesystem::path>
      files;  ///< Of a folder of spectra, in the order of their names.
  std::uint64_t random_points = 0;
  std::uint64_t seed = 0;
  std::uint64_t points_hash = 0;  ///< Of the table that POINTS names.
  Warnings warnings;

  bool is_scan() const { return !axes.empty() || !files.empty(); }
  bool varies(std::string_view card) const;
  std::uint64_t size() const;
  /// The values of the axes at a point.
  std::vector<double> values(std::uint64_t point) const;
  const std::filesystem::path& file(std::uint64_t point) const {
    return files[point / (size() / files.size())];
  }
  /// Whether two points have the same spectrum and decays for that reason.
  bool differ_in_beams_alone(std::uint64_t first, std::uint64_t second) const;
  /// The cards with these values in place.
  Cards with_values(Cards cards, const std::vector<double>& values) const;
};

/// Throws one InputError that lists every fault.
ScanConfig make_scan_config(const Cards& cards);

}  // namespace susygen
