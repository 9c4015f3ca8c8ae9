#include "amplitude/phase_space.hpp"

#include <bit>
#include <numbers>

namespace susygen {
namespace {

// A rank-1 lattice that is good for any power of two from 2^6 to 2^14 points. It was chosen one
// component at a time, by the worst-case error in the Korobov space with weights 0.4.
constexpr std::array lattice{1, 3535, 1647, 5081, 1935, 3369, 4027, 7195};

// The tent map makes the integrand periodic. Without a shift it would fold points onto each other.
Lanes lattice_numbers(int dimension, const Lanes& indices, int points) {
  constexpr double rounder = 0x1.8p52;
  const Lanes x = indices * (1.0 * (lattice[dimension] % points) / points) +
                  std::numbers::phi * square(dimension + 1);
  return 2 * magnitude(x - (x + rounder - rounder));
}

// PeakMap, for four ranges at once.
class LanePeakMap {
 public:
  LanePeakMap(const Peak& peak, const Lanes& low, const Lanes& high)
      : centre_(smaller(larger(peak.position, low), high)),
        width_(smaller(larger(safe_sqrt(square(peak.width) + square(peak.position - centre_)),
                              1e-9 * (high - low)),
                       10 * (high - low))),
        first_(area_sine((low - centre_) / width_)),
        length_(area_sine((high - centre_) / width_) - first_) {}

  Lanes at(const Lanes& share) const {
    const Lanes grow = exponential(first_ + share * length_);
    return centre_ + width_ * 0.5 * (grow - 1 / grow);
  }
  Lanes inverse_density(const Lanes& x) const {
    return length_ * safe_sqrt(square(x - centre_) + square(width_));
  }

 private:
  Lanes centre_, width_, first_, length_;
};

Lanes random_lanes(Random& random) {
  return {random.uniform(), random.uniform(), random.uniform(), random.uniform()};
}

using LaneFrame = std::array<LaneVector, 4>;  // Its axes t, x, y and z.

}  // namespace

PhaseSpace::PhaseSpace(const Tree& tree, double energy) : PhaseSpace(tree, energy, {}) {
  prune_tree();
  adapt();
}

double PhaseSpace::estimate(const Tree& tree, double energy) {
  PhaseSpace space(tree, energy, {});
  for (Channel& channel : space.channels_) channel.points = 16;
  return space.lattice_sum(1, false);
}

PhaseSpace::PhaseSpace(const Tree& tree, double energy, Unadapted /*tag*/)
    : tree_(tree), outgoing_(all_but_root(tree.legs())) {
  fixed_[outgoing_] = energy;
  for (int leg = 0; leg < tree.legs().size(); ++leg) fixed_[1U << leg] = tree.legs()[leg].mass;
  peaks_.fill({0, 1e3 * square(energy)});
  for (const auto& [set, propagator, r_violating, joins] : tree.currents()) {
    const Peak peak{square(propagator.mass), propagator.mass * propagator.width};
    if (sharpness(set, peak) > sharpness(set, peaks_[set])) peaks_[set] = peak;
  }
  for (const Topology& topology : topologies_of(tree)) add_channel(topology);
  drop_redundant_channels();
}

double PhaseSpace::sharpness(LegSet set, const Peak& peak) const {
  double own = 0;
  double others = 0;
  for (LegSet leg = 1; leg <= outgoing_; leg *= 2) {
    if ((leg & outgoing_) != 0) ((leg & set) != 0 ? own : others) += fixed_[leg];
  }
  const double low = square(own);
  const double high = std::max(low, square(fixed_[outgoing_] - others));
  return (high - low) /
         std::hypot(peak.width, peak.position - std::clamp(peak.position, low, high));
}

void PhaseSpace::add_channel(const Topology& topology) {
  Channel channel;
  channel.splits = splits_of(outgoing_, topology);
  const std::vector<Split>& splits = channel.splits;
  std::vector<LegSet> sets;
  for (std::size_t i = 1; i < splits.size(); ++i) sets.push_back(splits[i].whole);
  std::ranges::stable_sort(sets, std::greater<>(),
                           [&](LegSet set) { return sharpness(set, peaks_[set]); });
  const auto is_known = [&](LegSet set) {
    return set == outgoing_ || std::has_single_bit(set) || channel.has(set);
  };
  const auto add_known_parts = [&](LegSet set, auto& parts, const auto& recurse) -> void {
    if (is_known(set)) return parts.push_back(set);
    for (const LegSet part : std::ranges::find(splits, set, &Split::whole)->parts)
      recurse(part, parts, recurse);
  };
  for (const LegSet set : sets) {
    Line line{set, {}, set, {}};
    add_known_parts(set, line.inside, add_known_parts);
    while (!is_known(line.around)) {
      const LegSet whole = std::ranges::find_if(splits, [&](const Split& split) {
                             return std::ranges::count(split.parts, line.around) > 0;
                           })->whole;
      add_known_parts(whole & ~line.around, line.beside, add_known_parts);
      line.around = whole;
    }
    channel.lines.push_back(line);
  }
  channels_.push_back(std::move(channel));
}

// A lattice gains most when it has all the points, so a channel must bring a peak of its own.
void PhaseSpace::drop_redundant_channels() {
  constexpr double sharp = 3;
  const auto sharpness_of = [&](LegSet set) { return sharpness(set, peaks_[set]); };
  std::ranges::stable_sort(channels_, std::greater<>(), [&](const Channel& channel) {
    double product = 1;
    for (const Line& line : channel.lines) product *= 1 + sharpness_of(line.set);
    return product;
  });
  std::vector<Channel> kept;
  for (const Channel& channel : channels_) {
    const auto covers_it = [&](const Channel& other) {
      return std::ranges::all_of(channel.lines, [&](const Line& line) {
        return sharpness_of(line.set) < sharp || other.has(line.set);
      });
    };
    if (std::ranges::none_of(kept, covers_it)) kept.push_back(channel);
  }
  channels_ = std::move(kept);
}

// Light fermions leave few helicities that count.
void PhaseSpace::prune_tree() {
  constexpr double negligible = 1e-5;
  std::vector<Momenta> points;
  Random random(0, 1);
  for (const Channel& channel : channels_) {
    Numbers numbers;
    for (Lanes& number : numbers) number = random_lanes(random);
    LaneMomenta momenta{};
    const Lanes density = place(channel, numbers, momenta);
    for (int lane = 0; lane < lanes; ++lane) {
      if (std::isfinite(density[lane])) points.push_back(in_lane(momenta, lane));
    }
  }
  if (std::ssize(points) >= lanes) tree_ = tree_.pruned(points, negligible);
}

// The shares follow Kleiss and Pittau, hep-ph/9405257. Any one channel covers all of phase space.
void PhaseSpace::adapt() {
  constexpr int rounds = 2;
  constexpr int trial_points = 64;
  constexpr double least_share = 0.04;  // Of the largest.
  constexpr double points = 1024;
  const auto normalise = [&] {
    double sum = 0;
    for (const Channel& channel : channels_) sum += channel.share;
    for (Channel& channel : channels_) channel.share /= sum;
  };
  for (int round = 0; round < rounds && channels_.size() > 1; ++round) {
    normalise();
    std::vector<double> shares;
    for (const Channel& channel : channels_)
      shares.push_back(channel.share * std::sqrt(lattice_moments(channel, trial_points, false)[1]));
    const double largest = std::ranges::max(shares);
    if (!(largest > 0)) break;
    for (std::size_t i = 0; i < shares.size(); ++i) channels_[i].share = shares[i] / largest;
    std::erase_if(channels_, [&](const Channel& channel) { return channel.share < least_share; });
  }
  normalise();
  for (Channel& channel : channels_) {
    const auto wanted = static_cast<unsigned>(std::max(points * channel.share, 0.5 * trial_points));
    channel.points = static_cast<int>(std::bit_ceil(wanted));
  }
}

// Four points of one channel. d Phi is a product of d mass^2 / (2 pi) for each line and
// p / (4 pi mass) for each split, and `volume` is that for a unit of the channel's numbers.
class PhaseSpace::Placement {
 public:
  explicit Placement(const PhaseSpace& space) : space_(space) {
    for (LegSet leg = 2; leg <= space.outgoing_; leg *= 2) masses_[leg] = space.fixed_[leg];
    masses_[space.outgoing_] = space.fixed_[space.outgoing_];
  }

  Lanes draw(const Channel& channel, const Numbers& numbers, LaneMomenta& momenta) {
    const Lanes* number = numbers.data();
    Lanes volume = set_masses(
        channel, [&](LegSet /*set*/, const LanePeakMap& map) { return map.at(*number++); });
    std::array<LaneFrame, max_legs> frames;  // By the first leg of a set.
    frames[1] = {LaneVector{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    momenta[0] = masses_[space_.outgoing_] * frames[1][0];
    int angles = 0;  // The first three only turn the whole.
    for (const auto& [whole, parts] : channel.splits) {
      const Lanes size = size_of({whole, parts}, volume);
      const auto [cos_phi, sin_phi] =
          ++angles > 3 ? turned_by(*number++) : std::array<Lanes, 2>{1, 0};
      const Lanes cosine = ++angles > 3 ? 1 - 2 * *number++ : all(1.0);
      const Lanes sine = safe_sqrt((1 - cosine) * (1 + cosine));
      const auto [t, x, y, z] = frames[std::countr_zero(whole)];
      const LaneVector across = cos_phi * x + sin_phi * y;
      const LaneVector axis = sine * across + cosine * z;
      for (const int i : {0, 1}) {
        const Lanes& mass = masses_[parts[i]];
        const Lanes energy = safe_sqrt(square(mass) + square(size));
        const Lanes sign = i == 0 ? 1 : -1;
        const int first = std::countr_zero(parts[i]);
        momenta[first] = energy * t + (sign * size) * axis;
        if (std::has_single_bit(parts[i])) continue;
        const Lanes inverse = 1 / mass;
        frames[first] = {inverse * momenta[first], cosine * across - sine * z,
                         sign * (cos_phi * y - sin_phi * x),
                         (inverse * size) * t + (inverse * sign * energy) * axis};
      }
    }
    return volume;
  }

  /// That of another channel at the same momenta.
  Lanes volume(const Channel& channel, const LaneMomenta& momenta) {
    Lanes result = set_masses(channel, [&](LegSet set, const LanePeakMap& /*map*/) {
      LaneVector sum{};
      for (int leg = 0; leg < max_legs; ++leg) {
        if ((set >> leg & 1U) != 0) sum = sum + momenta[leg];
      }
      return sum.mass_squared();
    });
    for (const Split& split : channel.splits) size_of(split, result);
    return result;
  }

 private:
  template <class MassSquared>
  Lanes set_masses(const Channel& channel, const MassSquared& mass_squared) {
    Lanes volume = 1;
    for (const Line& line : channel.lines) {
      Lanes low{};
      Lanes high = masses_[line.around];
      for (const LegSet set : line.inside) low += masses_[set];
      for (const LegSet set : line.beside) high += -masses_[set];
      const LanePeakMap map(space_.peaks_[line.set], square(low), square(high));
      const Lanes mass2 = smaller(larger(mass_squared(line.set, map), square(low)), square(high));
      volume *= map.inverse_density(mass2) * (1 / (2 * pi));
      masses_[line.set] = safe_sqrt(mass2);
    }
    return volume;
  }

  Lanes size_of(const Split& split, Lanes& volume) const {
    const Lanes& whole = masses_[split.whole];
    const Lanes size = decay_momentum(whole, masses_[split.parts[0]], masses_[split.parts[1]]);
    volume *= size / (4 * pi * whole);
    return size;
  }

  const PhaseSpace& space_;
  std::array<Lanes, 1U << max_legs> masses_;  // By set of legs.
};

Lanes PhaseSpace::place(const Channel& channel, const Numbers& numbers,
                        LaneMomenta& momenta) const {
  Lanes density;
  vectorised([&] {
    Placement placement(*this);
    density = channel.share / placement.draw(channel, numbers, momenta);
    for (const Channel& other : channels_) {
      if (&other != &channel) density += other.share / placement.volume(other, momenta);
    }
    density = choose(density > 0, density, INFINITY);
  });
  return density;
}

Lanes PhaseSpace::weights(const Channel& channel, const Numbers& numbers,
                          LaneMomenta& momenta) const {
  const Lanes density = place(channel, numbers, momenta);
  return choose(density < INFINITY, tree_.summed_square(momenta) / density, Lanes{});
}

// The means of the weight and of its square. The even points are the lattice of half the size.
std::array<double, 2> PhaseSpace::lattice_moments(const Channel& channel, int points,
                                                  bool only_odd) const {
  const int used = 3 * tree_.legs().size() - 10;
  const int count = only_odd ? points / 2 : points;
  Lanes sum{};
  Lanes squares{};
  Numbers numbers;
  LaneMomenta momenta;
  for (int n = 0; n < count; n += lanes) {
    vectorised([&] {
      const Lanes places = n + Lanes{0, 1, 2, 3};
      for (int d = 0; d < used; ++d)
        numbers[d] = lattice_numbers(d, only_odd ? 2 * places + 1 : places, points);
    });
    const Lanes weight = weights(channel, numbers, momenta);
    sum += weight;
    squares += square(weight);
  }
  return {sum_of(sum) / count, sum_of(squares) / count};
}

double PhaseSpace::lattice_sum(int factor, bool only_odd) const {
  double sum = 0;
  for (const Channel& channel : channels_)
    sum += channel.share * lattice_moments(channel, factor * channel.points, only_odd)[0];
  return sum;
}

double PhaseSpace::integral(bool is_leading) const {
  constexpr double tolerance = 0.01;
  const int most = is_leading ? 8 : 2;
  // Peaks in several channels interfere, which is slow to converge.
  const int least = channels_.size() > 1 && is_leading ? 4 : 2;
  double sum = lattice_sum(1, false);
  for (int factor = 2; factor <= most; factor *= 2) {
    const double change = (lattice_sum(factor, true) - sum) / 2;
    sum += change;
    if (factor >= least && !(std::abs(change) > tolerance * sum)) break;
  }
  return sum;
}

const PhaseSpace::Channel& PhaseSpace::random_channel(Random& random) const {
  double left = random.uniform();
  auto channel = channels_.begin();
  while (channel + 1 != channels_.end() && (left -= channel->share) > 0) ++channel;
  return *channel;
}

// All lanes hold one point: four of one channel would favour the channels that are often rejected.
PhaseSpace::Point PhaseSpace::propose(Random& random) const {
  const Channel& channel = random_channel(random);
  Numbers numbers;
  for (Lanes& number : numbers) number = random.uniform();
  LaneMomenta momenta{};
  const double weight = weights(channel, numbers, momenta)[0];
  return {in_lane(momenta, 0), weight};
}

double PhaseSpace::largest_weight(int points) const {
  Random random(0, 0);
  double largest = 0;
  LaneMomenta momenta;
  for (int n = 0; n < points; n += lanes) {
    Numbers numbers;
    for (Lanes& number : numbers) number = random_lanes(random);
    largest = std::max(largest, largest_of(weights(random_channel(random), numbers, momenta)));
  }
  return largest;
}

}  // namespace susygen
