#include "analysis/tally.hpp"

#include <numeric>

namespace susygen {

Tally& Tally::operator+=(const Tally& other) {
  for (int process = 1; process <= last_process; ++process) {
    generated[process] += other.generated[process];
    accepted[process] += other.accepted[process];
  }
  retried += other.retried;
  failed += other.failed;
  overweight += other.overweight;
  for (const auto& [status, count] : other.points) points[status] += count;
  return *this;
}

std::uint64_t Tally::events() const {
  return std::accumulate(generated.begin(), generated.end(), std::uint64_t{0});
}

}  // namespace susygen
