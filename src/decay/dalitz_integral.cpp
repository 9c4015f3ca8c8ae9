// Each pair of diagrams is integrated in the energy in which its sharper pole lies, with nodes that
// follow the resonance. Across the Dalitz plot the integral is then one of a polynomial over at
// most one pole, which is done exactly.

#include <algorithm>
#include <utility>

#include "amplitude/four_fermion.hpp"
#include "decay/dalitz_slices.hpp"
#include "decay/four_fermion_width.hpp"
#include "decay/two_body.hpp"

namespace susygen {
namespace {

// The Gauss rule on [-1, 1], and the Lagrange polynomials of its nodes by powers of t.
template <int points>
struct InterpolatingRule {
  InterpolatingRule() {
    for (int m = 0; m < points; ++m)
      nodes[m] = {2 * gauss_rule(points)[m].x - 1, 2 * gauss_rule(points)[m].weight};
    for (int m = 0; m < points; ++m) {
      std::array<double, points>& polynomial = polynomials[m] = {1};
      for (int other = 0; other < points; ++other) {
        for (int k = points - 1; k >= 0 && other != m; --k) {
          polynomial[k] = ((k > 0 ? polynomial[k - 1] : 0) - nodes[other].x * polynomial[k]) /
                          (nodes[m].x - nodes[other].x);
        }
      }
    }
  }

  std::array<Node, points> nodes;
  std::array<std::array<double, points>, points> polynomials;
};

class PairIntegral {
 public:
  explicit PairIntegral(const DalitzDensity& density) : density_(density), poles_(density.poles()) {
    for (const DalitzDensity::Pole& pole : poles_) {
      distances_.push_back(density.region().distance_squared(pole.daughter, pole.energy));
    }
  }

  /// All pairs whose sharper pole lies in this daughter's energy.
  double along(int daughter) const {
    Peaks peaks;
    for (const DalitzDensity::Pole& pole : poles_) {
      if (pole.daughter == daughter) peaks.push_back({pole.energy.real(), pole.energy.imag()});
    }
    if (peaks.empty()) return 0;
    for (const Peak& edge : density_.scales(daughter)) peaks.push_back(edge);
    const PeakNodes nodes(peaks, 0, density_.region().largest_energy(daughter));
    return density_.degree() == 2 ? along<3>(daughter, nodes) : along<5>(daughter, nodes);
  }

  /// The integral of one pole's numerator across the plot, at the pole.
  double at_pole(int i) const {
    double sum = 0;
    for (const auto& piece : density_.pieces(poles_[i].daughter, poles_[i].energy.real())) {
      for (const auto& [x, weight] : gauss_rule(density_.degree() + 1)) {
        const DalitzDensity::Basis basis = density_.basis(piece.at(x));
        for (int n = 0; n < density_.nodes(); ++n)
          sum += weight * piece.length * basis[n] * density_.numerator(i, i)[n].real();
      }
    }
    return sum;
  }

 private:
  bool is_sharper(int i, int j) const {
    return std::pair(distances_[i], i) <= std::pair(distances_[j], j);
  }

  template <int points>
  double along(int daughter, const PeakNodes& nodes) const {
    static const InterpolatingRule<points> rule;
    std::vector<std::vector<int>> partners(poles_.size());  // The sharper poles of each.
    for (int j = 0; j < std::ssize(poles_); ++j) {
      for (int i = 0; i < std::ssize(poles_); ++i) {
        if (poles_[i].daughter == daughter && is_sharper(i, j)) partners[j].push_back(i);
      }
    }
    std::vector<ComplexLanes> propagators(poles_.size());
    Lanes sum{};
    vectorised([&] {
      nodes.for_each([&](const Lanes& x, const Lanes& weight) {
        const Slices slices(density_.region(), daughter, x);
        for (int i = 0; i < std::ssize(poles_); ++i) {
          if (poles_[i].daughter == daughter)
            propagators[i] = (all(-poles_[i].energy) + x).inverse();
        }
        for_each_piece(slices, [&](const Slices& piece) {
          sum += weight * across(rule, piece, partners, propagators);
        });
      });
    });
    return sum_of(sum);
  }

  // As DalitzDensity::pieces, with the number that the longest slice needs.
  template <class Use>
  void for_each_piece(const Slices& slices, const Use& use) const {
    const Lanes factor =
        density_.vector_energy(slices.at(1)) / density_.vector_energy(slices.at(-1));
    const int count = DalitzDensity::piece_count(largest_of(larger(factor, 1 / factor)));
    const Lanes log_factor = count > 1 ? logarithm(factor) : Lanes{};
    Lanes start{};
    for (int i = 1; i <= count; ++i) {
      Lanes end = 1.0 * i / count;
      if (i < count)
        end = choose(magnitude(log_factor) < 1e-3, end,
                     (exponential(end * log_factor) - 1) / (factor - 1));
      Slices piece = slices;
      piece.middle += slices.half * (start + end - 1);
      piece.falling_middle += slices.half * (1 - start - end);
      piece.half *= end - start;
      piece.inverse_half = 1 / piece.half;
      use(piece);
      start = end;
    }
  }

  template <int points>
  Lanes across(const InterpolatingRule<points>& rule, const Slices& slices,
               const std::vector<std::vector<int>>& partners,
               const std::vector<ComplexLanes>& propagators) const {
    constexpr int nodes = points * (points + 1) / 2;
    std::array<std::array<Lanes, DalitzDensity::max_nodes>, points> bases;
    std::array<Lanes, nodes> plain{};  // The integral of each basis function.
    for (int m = 0; m < points; ++m) {
      bases[m] = density_.basis(slices.at(rule.nodes[m].x));
      for (int n = 0; n < nodes; ++n) plain[n] += rule.nodes[m].weight * bases[m][n];
    }
    // The sum over the partners of pole j, given the integrals against its conjugate.
    const auto sum_with = [&](int j, const auto& moments) {
      ComplexLanes sum{};
      for (const int i : partners[j]) {
        const Complex* values = density_.numerator(std::max(i, j), std::min(i, j));
        ComplexLanes of_real{};
        ComplexLanes of_imag{};
#pragma GCC unroll 15
        for (int n = 0; n < nodes; ++n) {
          of_real = of_real + all(values[n].real()) * moments[n];
          of_imag = of_imag + all(values[n].imag()) * moments[n];
        }
        const ComplexLanes pair = i >= j ? of_real + times_i(of_imag) : of_real - times_i(of_imag);
        sum = sum + (i == j ? 1.0 : 2.0) * pair * propagators[i];
      }
      return sum;
    };
    Lanes sum{};
    for (int j = 0; j < std::ssize(poles_); ++j) {
      if (partners[j].empty()) continue;
      if (poles_[j].daughter == slices.daughter) {
        sum += slices.half * (sum_with(j, plain) * propagators[j].conjugate()).real;
        continue;
      }
      const auto powers = pole_moments<points>(slices.conjugate_place(poles_[j]));
      std::array<ComplexLanes, points> weights{};
      for (int m = 0; m < points; ++m) {
#pragma GCC unroll 5
        for (int k = 0; k < points; ++k)
          weights[m] = weights[m] + rule.polynomials[m][k] * powers[k];
      }
      std::array<ComplexLanes, nodes> moments;
      for (int n = 0; n < nodes; ++n) {
        ComplexLanes moment{};
#pragma GCC unroll 5
        for (int m = 0; m < points; ++m) moment = moment + bases[m][n] * weights[m];
        moments[n] = moment;
      }
      sum += slices.direction(poles_[j]) * sum_with(j, moments).real;
    }
    return sum;
  }

  const DalitzDensity& density_;
  const std::vector<DalitzDensity::Pole>& poles_;
  std::vector<double> distances_;
};

}  // namespace

ThreeBodyIntegral integrate_three_body(const Amplitude& amplitude) {
  ThreeBodyIntegral result;
  if (has_four_fermion_form(amplitude.legs())) {
    result = four_fermion_integral(amplitude);
  } else {
    const DalitzDensity density(amplitude);
    const PairIntegral integral(density);
    result.whole = integral.along(0) + integral.along(1) + integral.along(2);
    for (int i = 0; i < std::ssize(density.poles()); ++i) {
      const auto& [daughter, energy, code] = density.poles()[i];
      if (density.region().holds(daughter, energy))
        result.on_shell.push_back({daughter, code, integral.at_pole(i)});
    }
  }
  const double parent = amplitude.legs()[0].mass;
  const double scale = decay_average(amplitude.legs()) / (64 * cube(pi) * parent);
  result.whole = std::max(result.whole, 0.0) * scale;
  // A pole's width in the energy is mass * width / (2 parent).
  for (ThreeBodyIntegral::OnShell& pole : result.on_shell) pole.strength *= scale * 2 * pi * parent;
  return result;
}

}  // namespace susygen
