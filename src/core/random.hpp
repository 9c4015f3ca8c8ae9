#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace susygen {

/// A counter-based random stream (Philox). Stream n of a seed depends on no other stream, so an
/// event is the same on any thread and in any shard.
class Random {
 public:
  Random(std::uint64_t seed, std::uint64_t stream) : seed_(seed), stream_(stream) {}

  /// In (0, 1), never at either end.
  double uniform() {
    if (used_ == block_.size()) refill();
    return (static_cast<double>(block_[used_++] >> 12) + 0.5) * 0x1p-52;
  }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }
  double gaussian();
  /// An index drawn from running sums of weights.
  int pick(std::span<const double> cumulative);

 private:
  void refill();

  std::uint64_t seed_;
  std::uint64_t stream_;
  std::uint64_t blocks_ = 0;
  std::array<std::uint64_t, 12> block_{};  // Three at once take hardly longer than one.
  std::size_t used_ = 12;
};

}  // namespace susygen
