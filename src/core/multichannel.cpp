#include "core/multichannel.hpp"

#include <gsl/gsl_qrng.h>

#include <algorithm>
#include <memory>
#include <numeric>
#include <utility>

#include "core/small_vector.hpp"

namespace susygen {
namespace {

// Events use seeds below 2^53, so these share no stream with them.
constexpr std::uint64_t adaptation_seed = std::uint64_t{1} << 60;
constexpr std::uint64_t integration_seed = adaptation_seed + 1;
constexpr std::uint64_t envelope_seed = adaptation_seed + 2;

// Copies of Sobol's sequence with random digital shifts. Each gives an unbiased estimate, so their
// scatter is the error: Owen, Monte Carlo theory, methods and examples (2013).
class ShiftedSobol {
 public:
  static constexpr int copies = 12;

  ShiftedSobol(int dimensions, Random& random)
      : generator_(gsl_qrng_alloc(gsl_qrng_sobol, dimensions), gsl_qrng_free),
        point_(dimensions),  // GSL leaves out this first point, the origin.
        shifts_(static_cast<std::size_t>(copies) * dimensions) {
    for (std::uint32_t& shift : shifts_) shift = digits_of(random.uniform());
  }

  double at(int copy, int dimension) const {
    const std::uint32_t shift = shifts_[copy * point_.size() + dimension];
    return ((digits_of(point_[dimension]) ^ shift) + 0.5) * 0x1p-32;
  }
  void advance() { gsl_qrng_get(generator_.get(), point_.data()); }

 private:
  static std::uint32_t digits_of(double x) { return static_cast<std::uint32_t>(x * 0x1p32); }

  std::unique_ptr<gsl_qrng, void (*)(gsl_qrng*)> generator_;
  std::vector<double> point_;
  std::vector<std::uint32_t> shifts_;
};

// Rounding at an edge of phase space.
double finite_or_zero(double weight) { return std::isfinite(weight) ? weight : 0; }

void normalise(std::vector<double>& shares) {
  const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) share /= sum;
}

}  // namespace

Multichannel::Multichannel(int channels, int dimensions)
    : dimensions_(dimensions),
      shares_(channels, 1.0 / channels),
      grids_(channels, std::vector<AdaptiveGrid>(dimensions)) {
  if (dimensions > max_dimensions) throw std::length_error("an integral has too many dimensions");
}

Multichannel::Numbers Multichannel::random_numbers(Random& random) const {
  Numbers numbers{};
  for (int d = 0; d < dimensions_; ++d) numbers[d] = random.uniform();
  return numbers;
}

int Multichannel::channel_at(double share) const {
  int channel = 0;
  while (channel + 1 < std::ssize(shares_) && (share -= shares_[channel]) > 0) ++channel;
  return channel;
}

double Multichannel::place(Integrand& integrand, const Point& point, int lane,
                           Random& random) const {
  Numbers mapped{};
  double jacobian = 1;
  for (int d = 0; d < dimensions_; ++d)
    mapped[d] = grids_[point.channel][d].map(point.numbers[d], jacobian);
  return finite_or_zero(jacobian * integrand.place({point.channel, mapped, shares_, random}, lane));
}

void Multichannel::weigh(Integrand& integrand, std::span<Point> points, Random& random) const {
  SmallVector<Point*, lanes> placed;
  for (Point& point : points) {
    point.weight = place(integrand, point, placed.size(), random);
    if (point.weight != 0) placed.push_back(&point);
    if (placed.empty() || (placed.size() < lanes && &point != &points.back())) continue;
    const Lanes factors = integrand.second_factors();
    for (int lane = 0; lane < placed.size(); ++lane)
      placed[lane]->weight = finite_or_zero(placed[lane]->weight * factors[lane]);
    placed = {};
  }
}

void Multichannel::adapt(Integrand& integrand, int points) {
  constexpr int fewest_points = 32;
  constexpr double least_share = 0.02;
  Random random(adaptation_seed, rounds_++);
  std::vector<double> shares = shares_;
  for (int channel = 0; channel < std::ssize(shares); ++channel) {
    const int count = std::max(fewest_points, static_cast<int>(points * shares[channel]));
    double sum = 0;
    double squares = 0;
    double fourth_powers = 0;
    std::vector<Point> trials(count);
    for (Point& point : trials) point = {channel, random_numbers(random)};
    weigh(integrand, trials, random);
    for (const auto& [own, numbers, value] : trials) {
      sum += value;
      squares += square(value);
      fourth_powers += square(square(value));
      for (int d = 0; d < dimensions_; ++d) grids_[channel][d].note(numbers[d], value);
    }
    for (AdaptiveGrid& grid : grids_[channel]) grid.refine(squares > 0 ? square(sum) / squares : 0);
    shares[channel] *= std::pow(fourth_powers / count, 0.125);  // Half a step.
  }
  if (!(std::ranges::max(shares) > 0)) return;
  normalise(shares);
  for (double& share : shares) share = std::max(share, least_share);
  normalise(shares);
  shares_ = std::move(shares);
}

Estimate Multichannel::integrate(Integrand& integrand, const Goal& goal) const {
  constexpr int copies = ShiftedSobol::copies;
  Random random(integration_seed, 0);
  ShiftedSobol sequence(dimensions_ + 1, random);
  std::array<double, copies> sums{};
  const int fewest = 32 * dimensions_;
  for (int count = 1;; ++count, sequence.advance()) {
    std::array<Point, copies> points{};
    for (int copy = 0; copy < copies; ++copy) {
      points[copy].channel = channel_at(sequence.at(copy, 0));
      for (int d = 0; d < dimensions_; ++d) points[copy].numbers[d] = sequence.at(copy, d + 1);
    }
    weigh(integrand, points, random);
    for (int copy = 0; copy < copies; ++copy) sums[copy] += points[copy].weight;
    // The sequence is most even at the powers of two. To look more often would favour a lucky stop.
    if (count < fewest || (count & (count - 1)) != 0) continue;
    const double mean = std::accumulate(sums.begin(), sums.end(), 0.0) / copies;
    double scatter = 0;
    for (const double sum : sums) scatter += square(sum - mean);
    const Estimate result{mean / count, std::sqrt(scatter / (copies * (copies - 1))) / count};
    if (!(result.error > goal.relative_error * result.value) ||
        result.value < goal.negligible_value || 2 * count * copies > goal.most_points)
      return result;
  }
}

// Subset simulation: Au and Beck, Probab. Eng. Mech. 16 (2001) 263. Random walks from the heaviest
// points stay above the lightest of those, and so reach a tail that is `steps` times rarer.
double Multichannel::bound(Integrand& integrand, int points, double events) const {
  constexpr int walks = 40;
  constexpr int steps = 10;
  Random random(envelope_seed, 0);
  std::vector<Point> found(std::max(points, walks * steps));
  for (Point& point : found) point = {channel_at(random.uniform()), random_numbers(random)};
  weigh(integrand, found, random);
  double mean = 0;
  for (const Point& point : found) mean += point.weight;
  mean /= static_cast<double>(found.size());
  double largest = 0;
  for (double tail = 1;;) {
    tail *= walks / static_cast<double>(found.size());
    std::ranges::stable_sort(found, std::greater{}, &Point::weight);
    found.resize(walks);
    const double level = found.back().weight;
    largest = std::max(largest, found[0].weight);
    // The heaviest point is rarer than the level by the number of walks.
    if (!(tail / walks * events * largest > mean)) return largest;
    std::vector<Point> walkers = std::exchange(found, {});
    for (int step = 0; step < steps; ++step) {
      std::vector<Point> next = walkers;
      for (Point& point : next) {
        const double reach = square(random.uniform());
        for (int d = 0; d < dimensions_; ++d) {
          if (random.uniform() * dimensions_ > 2) continue;
          point.numbers[d] += reach * (random.uniform() - 0.5);
          point.numbers[d] -= std::floor(point.numbers[d]);
        }
      }
      weigh(integrand, next, random);
      for (int i = 0; i < walks; ++i) {
        if (next[i].weight >= level) walkers[i] = next[i];
        found.push_back(walkers[i]);
      }
    }
  }
}

int Multichannel::sample(Integrand& integrand, double bound, Draw& draw) const {
  for (;;) {
    std::array<double, lanes> weights{};
    for (int lane = 0; lane < lanes;) {
      const Point point{channel_at(draw.random.uniform()), random_numbers(draw.random)};
      weights[lane] = place(integrand, point, lane, draw.random);
      if (weights[lane] != 0) {
        ++lane;
      } else {
        draw.reject();
      }
    }
    const Lanes factors = integrand.second_factors();
    for (int lane = 0; lane < lanes; ++lane) {
      if (draw.accept(finite_or_zero(weights[lane] * factors[lane]), bound)) return lane;
    }
  }
}

}  // namespace susygen
