#include "decay/dalitz.hpp"

#include <algorithm>

namespace susygen {
namespace {

// Fermions and scalars bring at most four momenta into a squared amplitude; vectors' polarisation
// sums and the goldstino's derivatives bring up to eight.
int numerator_degree(const Amplitude& amplitude) {
  const auto raises_it = [](const Leg& leg) {
    return spin_of(leg.code) == Spin::vector || leg.code == pdg::gravitino || leg.is_gradient;
  };
  return std::any_of(amplitude.legs().begin(), amplitude.legs().end(), raises_it) ? 4 : 2;
}

}  // namespace

DalitzRegion::DalitzRegion(const Legs& legs)
    : parent_(legs[0].mass),
      masses_{legs[1].mass, legs[2].mass, legs[3].mass},
      release_(parent_ - masses_[0] - masses_[1] - masses_[2]) {
  for (int daughter = 0; daughter < 3; ++daughter) {
    const double pair = masses_[(daughter + 1) % 3] + masses_[(daughter + 2) % 3];
    largest_[daughter] = release_ * (release_ + 2 * pair) / (2 * parent_);
  }
}

int DalitzRegion::heaviest() const {
  return static_cast<int>(std::max_element(masses_.begin(), masses_.end()) - masses_.begin());
}

double DalitzRegion::distance_squared(int daughter, Complex pole) const {
  return abs2(pole - std::clamp(pole.real(), 0.0, largest_[daughter])) / square(largest_[daughter]);
}

// Every difference of large numbers is rewritten as a quotient.
DalitzRegion::Slice DalitzRegion::slice(int daughter, double energy) const {
  const int first = (daughter + 1) % 3;
  const int second = (daughter + 2) % 3;
  const double threshold = masses_[first] + masses_[second];
  const double above =
      std::max(2 * parent_ * (largest_energy(daughter) - energy), 1e-16 * square(release_));
  const double pair_mass = std::sqrt(square(threshold) + above);
  const double excess = above / (pair_mass + threshold);
  const double momentum2 = energy * (energy + 2 * masses_[daughter]);
  const double boost =
      momentum2 / (pair_mass * (threshold + release_ - energy + pair_mass));  // gamma - 1
  const auto in_pair_frame = [&](int partner) {
    return excess * (excess + 2 * masses_[partner]) / (2 * pair_mass);
  };
  const double first_energy = in_pair_frame(second);
  const double second_energy = in_pair_frame(first);
  const double half =
      safe_sqrt(momentum2 * first_energy * (first_energy + 2 * masses_[first])) / pair_mass;

  Slice result{{}, first, second, 2 * half};
  result.start[daughter] = energy;
  result.start[first] = boost * (first_energy + masses_[first]) + first_energy - half;
  result.start[second] = boost * (second_energy + masses_[second]) + second_energy + half;
  return result;
}

// A light mass rounds the region off over a short distance, which matters only if it is not tiny.
Peaks DalitzRegion::edge_scales(int daughter) const {
  const double top = largest_energy(daughter);
  const double first = masses_[(daughter + 1) % 3];
  const double second = masses_[(daughter + 2) % 3];
  Peaks scales;
  // The pair's mass reaches 0 at `far` beyond the end, and the difference of its masses at `near`.
  const double far = square(first + second) / (2 * parent_);
  const double near = 2 * first * second / parent_;
  if (far > 1e-4 * top && far < 0.05 * top) scales.push_back({top, 2 * far});
  if (near > 3e-3 * top && near < 0.05 * top) scales.push_back({top, 2 * near});
  if (masses_[daughter] > 3e-3 * top && masses_[daughter] < 0.02 * top)
    scales.push_back({0, 4 * masses_[daughter]});
  return scales;
}

Complex DalitzRegion::pole(int daughter, const Propagator& propagator) const {
  const double reach = parent_ - masses_[daughter];
  return Complex((reach - propagator.mass) * (reach + propagator.mass),
                 propagator.mass * propagator.width) /
         (2 * parent_);
}

Momenta DalitzRegion::momenta(const DalitzPoint& point) const {
  std::array<double, 3> squares{};
  for (int i = 0; i < 3; ++i) squares[i] = std::max(0.0, point[i] * (point[i] + 2 * masses_[i]));
  const double size = std::sqrt(squares[0]);
  const double along = size > 0 ? (squares[2] - squares[1] - squares[0]) / (2 * size) : 0;
  const double across = safe_sqrt(squares[1] - along * along);
  return {FourVector{parent_, 0, 0, 0}, on_shell(masses_[0], 0, 0, size),
          on_shell(masses_[1], across, 0, along), on_shell(masses_[2], -across, 0, -size - along)};
}

DalitzDensity::DalitzDensity(const Amplitude& amplitude)
    : region_(amplitude.legs()), degree_(numerator_degree(amplitude)) {
  // Diagrams that differ only by Goldstone bosons share their pole and their colour.
  const std::vector<Diagram>& diagrams = amplitude.diagrams();
  std::vector<int> pole_of;
  for (int d = 0; d < std::ssize(diagrams); ++d) {
    const int daughter = diagrams[d].order[1] - 1;
    const int code = physical(diagrams[d].propagators[0].code);
    const auto same = std::ranges::find_if(
        poles_, [&](const Pole& pole) { return pole.daughter == daughter && pole.code == code; });
    pole_of.push_back(static_cast<int>(same - poles_.begin()));
    if (same != poles_.end()) continue;
    poles_.push_back({daughter, region_.pole(daughter, diagrams[d].propagators[0]), code});
  }
  for (int daughter = 0; daughter < 3 && amplitude.gauge() == Gauge::goldstone; ++daughter) {
    if (is_weak_boson(amplitude.legs()[daughter + 1].code)) vector_ = daughter;
  }

  // The region is convex, so a triangle with its corners inside lies wholly inside.
  const int heavy = region_.heaviest();
  const double top = region_.largest_energy(heavy);
  const DalitzRegion::Slice wide = region_.slice(heavy, 0.75 * top);
  origin_ = region_.slice(heavy, 0.05 * top).at(0.5);
  const std::array corners{wide.at(0.05), wide.at(0.95)};
  axes_ = {heavy, wide.rising};
  const auto side = [&](int corner, int axis) {
    return corners[corner][axes_[axis]] - origin_[axes_[axis]];
  };
  const double area = side(0, 0) * side(1, 1) - side(1, 0) * side(0, 1);
  to_triangle_ = {side(1, 1) / area, -side(1, 0) / area, -side(0, 1) / area, side(0, 0) / area};

  std::vector<DalitzPoint> points;
  points.reserve(nodes());
  for (int a = 0; a <= degree_; ++a) {
    for (int b = 0; a + b <= degree_; ++b) {
      DalitzPoint& point = points.emplace_back();
      for (int k = 0; k < 3; ++k) {
        point[k] =
            (a * corners[0][k] + b * corners[1][k] + (degree_ - a - b) * origin_[k]) / degree_;
      }
    }
  }
  set_numerators(amplitude, pole_of, points);
}

void DalitzDensity::set_numerators(const Amplitude& amplitude, const std::vector<int>& pole_of,
                                   const std::vector<DalitzPoint>& points) {
  const int count = static_cast<int>(poles_.size());
  const int combinations = amplitude.helicity_combinations();
  numerators_.resize(static_cast<std::size_t>(count) * (count + 1) / 2 * nodes());
  std::vector<int> first_of(count);  // The first diagram of each pole gets their sum.
  for (int d = static_cast<int>(pole_of.size()) - 1; d >= 0; --d) first_of[pole_of[d]] = d;
  thread_local std::vector<LaneHelicities> space;
  std::vector<LaneHelicities>& values = space;
  for (int start = 0; start < nodes(); start += lanes) {
    LaneMomenta momenta{};
    Lanes scale{};
    for (int lane = 0; lane < lanes; ++lane) {
      const DalitzPoint& point = points[std::min(start + lane, nodes() - 1)];
      set_lane(momenta, lane, region_.momenta(point));
      // The second factor leads from s - m^2 to T - pole.
      scale.raw[lane] = square(vector_energy(point) / (2 * region_.parent_mass()));
    }
    amplitude.numerators(momenta, values);
    vectorised([&] {
      for (int d = 0; d < std::ssize(values); ++d) {
        LaneHelicities& sum = values[first_of[pole_of[d]]];
        for (int h = 0; h < combinations && &sum != &values[d]; ++h) sum[h] = sum[h] + values[d][h];
      }
      Complex* place = &numerators_[start];
      for (int i = 0; i < count; ++i) {
        for (int j = 0; j <= i; ++j, place += nodes()) {
          ComplexLanes sum{};
          for (int h = 0; h < combinations; ++h)
            sum = sum + values[first_of[i]][h] * values[first_of[j]][h].conjugate();
          sum = scale * amplitude.colour_sum(first_of[i], first_of[j]) * sum;
          for (int lane = 0; lane < std::min(lanes, nodes() - start); ++lane)
            place[lane] = sum[lane];
        }
      }
    });
  }
}

Peaks DalitzDensity::scales(int daughter) const {
  Peaks found = region_.edge_scales(daughter);
  if (daughter == vector_) found.push_back({0, region_.mass(vector_)});
  return found;
}

int DalitzDensity::piece_count(double factor) {
  constexpr double growth = 2.5;
  return factor >= growth ? std::min(16, 1 + static_cast<int>(std::log(factor) / std::log(growth)))
                          : 1;
}

SmallVector<DalitzRegion::Slice, 16> DalitzDensity::pieces(int daughter, double energy) const {
  const DalitzRegion::Slice slice = region_.slice(daughter, energy);
  const double first = vector_energy(slice.start);
  const double last = vector_energy(slice.at(1));
  const int count = piece_count(std::max(first / last, last / first));
  if (count == 1) return {slice};
  const double ratio = std::pow(last / first, 1.0 / count);
  SmallVector<DalitzRegion::Slice, 16> result;
  double start = first;
  for (int i = 0; i < count; ++i, start *= ratio) {
    result.push_back({slice.at((start - first) / (last - first)), slice.rising, slice.falling,
                      slice.length * start * (ratio - 1) / (last - first)});
  }
  return result;
}

double DalitzDensity::diagram(int i, const DalitzPoint& point, const Basis& basis) const {
  const Complex* values = numerator(i, i);
  double sum = 0;
  for (int n = 0; n < nodes(); ++n) sum += basis[n] * values[n].real();
  return std::max(sum, 0.0) / abs2(point[poles_[i].daughter] - poles_[i].energy);
}

double DalitzDensity::total(const DalitzPoint& point, const Basis& basis) const {
  double sum = 0;
  for (int i = 0; i < std::ssize(poles_); ++i) {
    sum += diagram(i, point, basis);
    const Complex first = point[poles_[i].daughter] - poles_[i].energy;
    for (int j = 0; j < i; ++j) {
      const Complex* values = numerator(i, j);
      Complex value = 0;
      for (int n = 0; n < nodes(); ++n) value += basis[n] * values[n];
      sum += 2 * (value / (first * std::conj(point[poles_[j].daughter] - poles_[j].energy))).real();
    }
  }
  return sum;
}

}  // namespace susygen
