#pragma once

#include "production/point.hpp"

namespace susygen {

/// susygen.dat, laid out as in the 1997 paper.
std::string dat_file(const ModelPoint& point);

}  // namespace susygen
