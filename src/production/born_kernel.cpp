#include "production/born_kernel.hpp"

#include "amplitude/four_fermion.hpp"
#include "core/frame.hpp"
#include "core/lanes.hpp"
#include "core/quadrature.hpp"

namespace susygen {
namespace {

using Pairs = std::vector<BornKernel::Pair>;

// The beams are massless, so each operator belongs to one combination of their helicities.
Pairs fermion_pairs(const Amplitude& amplitude, const std::array<double, 4>& weights) {
  std::vector<FourFermionForm> forms;
  Pairs pairs;
  for (const Diagram& diagram : amplitude.diagrams()) {
    FourFermionForm& form = forms.emplace_back();
    form.add(diagram, amplitude.legs(), 1);
    FourFermionForm weighted = form;
    for (int n = 0; n < 12; ++n) {
      const int k = n / 4;
      const int x = n / 2 % 2;
      const int y = n % 2;
      weighted.couplings[k][x][y] *= weights[2 * (1 - x) + 1 - (k == 0 ? x : y)];
    }
    const int i = static_cast<int>(forms.size()) - 1;
    for (int j = 0; j <= i; ++j) {
      const SpinSum<Complex> sum(weighted, forms[j], amplitude.legs());
      pairs.push_back({i, j, {sum.both[0], sum.both[1], sum.both[2], sum.first[0] / 2.0, 0}});
    }
  }
  return pairs;
}

// Every numerator goes as sqrt(s) for equal helicities and as sqrt(s) pT for opposite ones, so one
// point of phase space gives it.
Pairs scalar_pairs(const Amplitude& amplitude, const std::array<double, 4>& weights) {
  const Legs& legs = amplitude.legs();
  const double energy = 2 * (legs[2].mass + legs[3].mass);
  const double across = decay_momentum(energy, legs[2].mass, legs[3].mass);
  std::vector<HelicityArray> values;
  amplitude.numerators(
      {FourVector{energy / 2, 0, 0, energy / 2}, FourVector{energy / 2, 0, 0, -energy / 2},
       on_shell(legs[2].mass, across, 0, 0), on_shell(legs[3].mass, -across, 0, 0)},
      values);
  Pairs pairs;
  for (int i = 0; i < std::ssize(values); ++i) {
    for (int j = 0; j <= i; ++j) {
      const auto term = [&](int h) {
        return weights[h] / square(energy) * values[i][h] * std::conj(values[j][h]);
      };
      pairs.push_back({i, j, {0, 0, 0, term(0) + term(3), (term(1) + term(2)) / square(across)}});
    }
  }
  return pairs;
}

SUSYGEN_VECTORISED BornKernel::Four integrate_angle(
    const BornKernel::Four& energies, const std::array<double, 2>& masses,
    const std::vector<BornKernel::Exchange>& exchanges, const Pairs& pairs) {
  const Lanes energy{energies[0], energies[1], energies[2], energies[3]};
  const Lanes s = square(energy);
  const double first2 = square(masses[0]);
  const double second2 = square(masses[1]);
  const Lanes slope = energy * decay_momentum(energy, all(masses[0]), all(masses[1]));
  const Lanes mean = (first2 + second2 - s) / 2;

  Lanes nearest = all(1e-3);  // 1 / |cos(theta)| of the nearest pole, as in AngleMap.
  for (const auto& [channel, offset] : exchanges) {
    if (channel != 0) nearest = larger(nearest, slope / (magnitude(mean + offset.real()) + 1e-100));
  }
  nearest = smaller(nearest, all(1 - 1e-12));
  const Lanes range = 0.5 * logarithm((1 + nearest) / (1 - nearest));
  const Lanes pole = 1 / nearest;

  Lanes sum{};
  std::array<ComplexLanes, max_production_diagrams> propagators;
  for (const auto& [x, weight] : angular_rule(largest_of(range))) {
    const Lanes ratio = 1 - 2 / (1 + exponential((4 * x - 2) * range));
    const Lanes cosine = pole * ratio;
    const std::array channels{s, mean + slope * cosine, mean - slope * cosine};
    const std::array invariants{-s * mean / 2, (channels[1] - first2) * (channels[1] - second2) / 4,
                                (channels[2] - first2) * (channels[2] - second2) / 4, s,
                                square(slope) * (1 - cosine) * (1 + cosine)};
    for (std::size_t i = 0; i < exchanges.size(); ++i)
      propagators[i] = (all(exchanges[i].offset) + channels[exchanges[i].channel]).inverse();
    Lanes value{};
    for (const auto& [i, j, c] : pairs) {
      ComplexLanes numerator = invariants[0] * all(c[0]);
      for (int n = 1; n < 5; ++n) numerator = numerator + invariants[n] * all(c[n]);
      value += (numerator * propagators[i] * propagators[j].conjugate()).real;
    }
    sum += weight * (1 - square(ratio)) * larger(value, Lanes{});
  }
  sum *= 2 * range * pole;
  return {sum[0], sum[1], sum[2], sum[3]};
}

}  // namespace

std::span<const Node> angular_rule(double range) {
  if (range < 3) return gauss_rule(range < 0.05 ? 3 : 5 + static_cast<int>(4 * range));
  // The map has poles beside the middle of a long range, so each half gets a rule of its own.
  static const auto halved = [] {
    std::array<std::vector<Node>, 24> rules;
    for (int points = 1; points < std::ssize(rules); ++points) {
      for (const double start : {0.0, 0.5}) {
        for (const auto& [x, weight] : gauss_rule(points))
          rules[points].push_back({start + x / 2, weight / 2});
      }
    }
    return rules;
  }();
  return halved.at(7 + static_cast<int>(range));
}

std::optional<BornKernel> BornKernel::of(const Amplitude& amplitude,
                                         const std::array<double, 4>& weights) {
  const Legs& legs = amplitude.legs();
  const bool scalars = amplitude.helicity_combinations() == 4;
  if (!scalars && !has_four_fermion_form(legs)) return std::nullopt;
  if (amplitude.diagrams().size() > max_production_diagrams)
    throw std::length_error("a reaction has too many diagrams");
  BornKernel kernel;
  kernel.masses_ = {legs[2].mass, legs[3].mass};
  for (const Diagram& diagram : amplitude.diagrams())
    kernel.exchanges_.push_back({diagram.order[1] - 1, diagram.propagators[0].denominator(0)});
  kernel.pairs_ = scalars ? scalar_pairs(amplitude, weights) : fermion_pairs(amplitude, weights);
  std::erase_if(kernel.pairs_,
                [](const Pair& pair) { return pair.coefficients == std::array<Complex, 5>{}; });
  for (auto& [i, j, coefficients] : kernel.pairs_) {
    for (Complex& coefficient : coefficients)
      coefficient *= (i == j ? 1 : 2) * amplitude.colour_sum(i, j);
  }
  return kernel;
}

BornKernel::Four BornKernel::integrals(const Four& energies) const {
  return integrate_angle(energies, masses_, exchanges_, pairs_);
}

}  // namespace susygen
