#pragma once

#include "susygen/susygen.hpp"

namespace susygen {

/// Joins shards into the files that one run would have written.
RunResult merge_shards(const std::vector<std::filesystem::path>& folders,
                       const RunOptions& options);

}  // namespace susygen
