#include "decay/four_body.hpp"

#include <algorithm>
#include <bit>
#include <optional>

#include "core/peak_nodes.hpp"
#include "decay/two_body.hpp"

namespace susygen {
namespace {

constexpr unsigned all_daughters = 0b11110;

bool is_w(int code) { return unsigned_code(code) == pdg::w; }
bool is_tau(int code) { return unsigned_code(code) == pdg::tau; }

// The lightest particle of a kind that makes just these daughters.
std::optional<Peak> pole_of(const Amplitude& amplitude, unsigned daughters,
                            bool (*is_wanted)(int)) {
  std::optional<Peak> pole;
  for (const Diagram& diagram : amplitude.diagrams()) {
    for (int i = 0; i < diagram.propagators.size(); ++i) {
      const Propagator& propagator = diagram.propagators[i];
      if (!is_wanted(propagator.code) || daughters_of(diagram, i) != daughters) continue;
      if (!pole || square(propagator.mass) < pole->position) {
        pole = Peak{square(propagator.mass), propagator.mass * propagator.width};
      }
    }
  }
  return pole;
}

// A point with the density 1 / sqrt((x - position)^2 + width^2), and the inverse of that density.
Node draw_around(const Peak& peak, double low, double high, Random& random) {
  const double centre = std::clamp(peak.position, low, high);
  const double width = std::clamp(std::hypot(peak.width, peak.position - centre),
                                  1e-9 * (high - low), 10 * (high - low));
  const double first = std::asinh((low - centre) / width);
  const double last = std::asinh((high - centre) / width);
  const double u = random.uniform(first, last);
  return {centre + width * std::sinh(u), (last - first) * width * std::cosh(u)};
}

}  // namespace

unsigned daughters_of(const Diagram& diagram, int propagator) {
  unsigned mask = 0;
  for (int i = 0; i <= propagator + 1; ++i) mask |= 1U << diagram.order[i];
  return (mask & 1U) != 0 ? all_daughters & ~mask : mask;
}

FourBodySpace::FourBodySpace(const Amplitude& amplitude) : amplitude_(amplitude) {
  const Peak far_away{1e3 * square(amplitude.legs()[0].mass), 0};
  for (int first = 1; first <= 4; ++first) {
    const unsigned rest = all_daughters & ~(1U << first);
    // A sparticle that leaves first recoils against a tau, or against what lies far off shell.
    const auto outer = pole_of(amplitude, rest,
                               is_sparticle(amplitude.legs()[first].code) ? is_tau : is_sparticle);
    if (!outer) continue;
    Chain chain{{}, *outer, far_away};
    for (int second = 1; second <= 4; ++second) {
      if (second == first) continue;
      const unsigned pair = rest & ~(1U << second);
      const auto inner = pole_of(amplitude, pair, is_w);
      if (!inner && chain.legs[0] != 0) continue;
      chain.legs = {first, second, std::countr_zero(pair),
                    static_cast<int>(std::bit_width(pair)) - 1};
      chain.inner = inner.value_or(far_away);
    }
    chains_.push_back(chain);
  }
  if (chains_.empty()) chains_.push_back({{1, 2, 3, 4}, far_away, far_away});
}

std::pair<double, double> FourBodySpace::outer_range(const Chain& chain) const {
  return {square(mass(chain, 1) + mass(chain, 2) + mass(chain, 3)),
          square(amplitude_.legs()[0].mass - mass(chain, 0))};
}

std::pair<double, double> FourBodySpace::inner_range(const Chain& chain, double outer) const {
  return {square(mass(chain, 2) + mass(chain, 3)), square(std::sqrt(outer) - mass(chain, 1))};
}

// The weight is d Gamma / (d outer d inner), with the angles averaged.
FourBodySpace::Point FourBodySpace::at(const Chain& chain, double outer, double inner,
                                       const Angles& angles) const {
  const double parent = amplitude_.legs()[0].mass;
  const double x_mass = std::sqrt(outer);
  const double y_mass = std::sqrt(inner);
  const double p_a = decay_momentum(parent, mass(chain, 0), x_mass);
  const double p_b = decay_momentum(x_mass, mass(chain, 1), y_mass);
  const double p_c = decay_momentum(y_mass, mass(chain, 2), mass(chain, 3));
  Point point{{FourVector{parent, 0, 0, 0}}, 0};
  if (!(p_a * p_b * p_c > 0)) return point;

  const Frame x_frame = Frame().helicity_frame(on_shell(x_mass, 0, 0, p_a), x_mass);
  const Frame y_frame =
      x_frame.helicity_frame(on_shell_polar(y_mass, p_b, angles.cos_b, 0), y_mass);
  point.momenta[chain.legs[0]] = on_shell(mass(chain, 0), 0, 0, -p_a);
  point.momenta[chain.legs[1]] =
      x_frame.to_lab(on_shell_polar(mass(chain, 1), -p_b, angles.cos_b, 0));
  point.momenta[chain.legs[2]] =
      y_frame.to_lab(on_shell_polar(mass(chain, 2), p_c, angles.cos_c, angles.azimuth));
  point.momenta[chain.legs[3]] =
      y_frame.to_lab(on_shell_polar(mass(chain, 3), -p_c, angles.cos_c, angles.azimuth));

  const auto pole_weight = [&](const Chain& other) {
    const double mass_squared = (point.momenta[0] - point.momenta[other.legs[0]]).mass_squared();
    return 1 / (square(mass_squared - other.outer.position) + square(other.outer.width));
  };
  double all = 0;
  for (const Chain& other : chains_) all += pole_weight(other);
  const double phase_space =
      p_a * p_b * p_c / (cube(4 * pi) * parent * x_mass * y_mass * square(2 * pi));
  point.weight = pole_weight(chain) / all * phase_space / (2 * parent) * decay_average(amplitude_) *
                 amplitude_.evaluate(point.momenta).summed_square();
  return point;
}

double FourBodySpace::width() const {
  // One chain leaves low harmonics in the angles; sharing between chains adds higher ones.
  const int points = chains_.size() == 1 ? 3 : 4;
  std::vector<std::pair<Angles, double>> directions;
  for (const Node& b : gauss_rule(points)) {
    for (const Node& c : gauss_rule(points)) {
      // Reflection changes only terms that are odd in the azimuth and integrate to zero.
      for (int k = 0; k < 3; ++k) {
        directions.emplace_back(
            Angles{2 * b.x - 1, 2 * c.x - 1, pi * (k + 0.5) / 3 * (k == 1 ? -1 : 1)},
            b.weight * c.weight / 3);
      }
    }
  }
  double sum = 0;
  for (const Chain& chain : chains_) {
    const auto [outer_low, outer_high] = outer_range(chain);
    for (const Node& outer : nodes_around({chain.outer}, outer_low, outer_high)) {
      const auto [low, high] = inner_range(chain, outer.x);
      for (const Node& inner : nodes_around({chain.inner}, low, high)) {
        for (const auto& [angles, weight] : directions) {
          sum += outer.weight * inner.weight * weight * at(chain, outer.x, inner.x, angles).weight;
        }
      }
    }
  }
  return sum;
}

FourBodySpace::Point FourBodySpace::propose(Random& random) const {
  const double count = static_cast<double>(chains_.size());
  const Chain& chain = chains_[static_cast<std::size_t>(random.uniform() * count)];
  const auto [outer_low, outer_high] = outer_range(chain);
  const Node outer = draw_around(chain.outer, outer_low, outer_high, random);
  const auto [low, high] = inner_range(chain, outer.x);
  if (high <= low) return {};
  const Node inner = draw_around(chain.inner, low, high, random);
  Point point = at(chain, outer.x, inner.x,
                   {random.uniform(-1, 1), random.uniform(-1, 1), random.uniform(0, 2 * pi)});
  point.weight *= count * outer.weight * inner.weight;
  return point;
}

FourBodySampler::FourBodySampler(const Amplitude& amplitude) : space_(amplitude) {
  constexpr int trials = 6000;
  constexpr double safety = 2;
  Random random(0, 0);
  for (int trial = 0; trial < trials; ++trial)
    bound_ = std::max(bound_, safety * space_.propose(random).weight);
}

Momenta FourBodySampler::sample(Draw& draw) const {
  for (;;) {
    const FourBodySpace::Point point = space_.propose(draw.random);
    if (draw.accept(point.weight, bound_)) return point.momenta;
  }
}

}  // namespace susygen
