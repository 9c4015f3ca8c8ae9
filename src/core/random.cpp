#include "core/random.hpp"

#include <Random123/philox.h>

#include <algorithm>

#include "core/maths.hpp"

namespace susygen {

void Random::refill() {
  const r123::Philox4x64::key_type key{{seed_, 0}};
#pragma GCC unroll 3
  for (std::size_t start = 0; start < block_.size(); start += 4) {
    const auto bits = r123::Philox4x64()({{stream_, blocks_++, 0, 0}}, key);
    for (std::size_t i = 0; i < 4; ++i) block_[start + i] = bits[i];
  }
  used_ = 0;
}

double Random::gaussian() {
  const double radius = std::sqrt(-2 * std::log(uniform()));
  return radius * std::cos(2 * pi * uniform());
}

int Random::pick(std::span<const double> cumulative) {
  const double target = uniform() * cumulative.back();
  return static_cast<int>(std::upper_bound(cumulative.begin(), cumulative.end() - 1, target) -
                          cumulative.begin());
}

}  // namespace susygen
