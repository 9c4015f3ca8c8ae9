#pragma once

#include <nanobind/nanobind.h>

#include <cstdint>
#include <vector>

#include "susygen/event.hpp"

namespace susygen {

/// Events as columns. Filling them needs no GIL.
class EventArrays {
 public:
  void add(const Event& event);
  /// Hands the columns over to NumPy without a copy.
  nanobind::dict release() &&;

 private:
  std::vector<std::int64_t> offsets_{0};
  std::vector<std::int64_t> number_;
  std::vector<std::int32_t> process_;
  std::vector<double> hard_energy_;
  std::vector<std::int32_t> code_, mother_;
  std::vector<std::int8_t> status_, origin_, helicity_, visible_;
  std::vector<double> charge_, mass_, proper_time_, px_, py_, pz_, energy_, x_, y_, z_, t_;
};

}  // namespace susygen
