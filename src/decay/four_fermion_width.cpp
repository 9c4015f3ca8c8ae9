// The method of dalitz_integral.cpp, with the numerators in closed form and four nodes at a time.

#include "decay/four_fermion_width.hpp"

#include "amplitude/four_fermion.hpp"
#include "decay/dalitz_slices.hpp"

namespace susygen {
namespace {

// The numerator of a pair of diagrams, in the sharper pole's energy x and the next daughter's, y.
template <class Number>
struct Numerator {
  int sharper;
  int other;
  Number one, x, xx, y, xy, yy;
};

template <class Number>
Numerator<Number> in_energies(const SpinSum<Number>& sum, const DalitzRegion& region, int daughter,
                              double scale) {
  // q_0.q_k = -M (m_k + T_k) and q_l.q_m = M (largest T_k - T_k) + m_l m_m.
  const double parent = region.parent_mass();
  Number constant = sum.constant;
  std::array<Number, 3> linear;
  std::array<Number, 3> quadratic;
  for (int i = 0; i < 3; ++i) {
    const int k = (daughter + i) % 3;
    const double own = -parent * region.mass(k);
    const double pair =
        parent * region.largest_energy(k) + region.mass((k + 1) % 3) * region.mass((k + 2) % 3);
    constant += own * pair * sum.both[k] + own * sum.first[k] + pair * sum.second[k];
    linear[i] = -scale * parent * ((own + pair) * sum.both[k] + sum.first[k] + sum.second[k]);
    quadratic[i] = scale * square(parent) * sum.both[k];
  }
  const double release = region.release();  // The third energy is release - x - y.
  const Number slope = linear[2] + 2 * release * quadratic[2];
  return {0,
          0,
          scale * constant + release * (linear[2] + release * quadratic[2]),
          linear[0] - slope,
          quadratic[0] + quadratic[2],
          linear[1] - slope,
          2.0 * quadratic[2],
          quadratic[1] + quadratic[2]};
}

constexpr int max_diagrams = 24;
using Poles = SmallVector<DalitzDensity::Pole, max_diagrams>;

// Four nodes, with the propagators of the poles in their own energy.
struct Block {
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): only some propagators are needed.
  Block(const Slices& slices, const Lanes& weight) : slices(slices), weight(weight) {}

  Slices slices;
  Lanes weight;
  std::array<ComplexLanes, max_diagrams> propagators;
};

// The numerators have the same `other` diagram.
template <class Number>
Lanes block_sum(const Block& block, const Poles& poles,
                std::span<const Numerator<Number>> numerators) {
  const Slices& slices = block.slices;
  const Lanes& x = slices.x;
  ComplexLanes one{};  // The coefficients of 1, y and y^2.
  ComplexLanes y{};
  ComplexLanes yy{};
  for (const Numerator<Number>& n : numerators) {
    const ComplexLanes& propagator = block.propagators[n.sharper];
    one = one + (all(n.one) + x * (all(n.x) + x * all(n.xx))) * propagator;
    y = y + (all(n.y) + x * all(n.xy)) * propagator;
    yy = yy + all(n.yy) * propagator;
  }
  const ComplexLanes at_middle = one + slices.middle * (y + slices.middle * yy);
  const ComplexLanes tt = square(slices.half) * yy;
  const int other = numerators[0].other;
  if (poles[other].daughter == slices.daughter) {
    return 2 * slices.half * block.weight *
           ((at_middle + (1 / 3.0) * tt) * block.propagators[other].conjugate()).real;
  }
  const auto moments = pole_moments<3>(slices.conjugate_place(poles[other]));
  return slices.direction(poles[other]) * block.weight *
         (at_middle * moments[0] + slices.half * (y + 2 * slices.middle * yy) * moments[1] +
          tt * moments[2])
             .real;
}

// The numerators are in the order of their `other` diagram. The inner loops run over the blocks,
// whose long chains of divisions then overlap.
template <class Number>
double integrate_along(const DalitzRegion& region, int daughter, const PeakNodes& nodes,
                       const Poles& poles, const std::vector<Numerator<Number>>& numerators) {
  thread_local std::vector<Block> space;
  std::vector<Block>& blocks = space;
  blocks.clear();
  Lanes sum{};
  vectorised([&] {
    nodes.for_each([&](const Lanes& x, const Lanes& weight) {
      blocks.emplace_back(Slices(region, daughter, x), weight);
    });
    for (int i = 0; i < poles.size(); ++i) {
      if (poles[i].daughter != daughter) continue;
      for (Block& block : blocks)
        block.propagators[i] = (all(-poles[i].energy) + block.slices.x).inverse();
    }
    for (auto first = numerators.begin(); first != numerators.end();) {
      auto last = first;
      while (last != numerators.end() && last->other == first->other) ++last;
      for (const Block& block : blocks) sum += block_sum<Number>(block, poles, {first, last});
      first = last;
    }
  });
  return sum_of(sum);
}

template <class Number>
double integrate_across(const DalitzRegion::Slice& slice, double x, const Numerator<Number>& n) {
  const double y = slice.at(0.5)[slice.rising];
  return slice.length * std::real(n.one + x * (n.x + x * n.xx) + (n.y + x * n.xy) * y +
                                  n.yy * (y * y + square(slice.length) / 12));
}

// Between two Majorana particles and without CP phases, a fermion and its antifermion are alike.
bool is_symmetric_in_pair(const Amplitude& amplitude) {
  const Legs& legs = amplitude.legs();
  const auto has_mirror_image = [&](const Diagram& diagram) {
    const Propagator& line = diagram.propagators[0];
    return diagram.order[1] == 1 ||
           std::ranges::any_of(amplitude.diagrams(), [&](const Diagram& other) {
             return other.order[1] + diagram.order[1] == 5 &&
                    other.propagators[0].code == -line.code &&
                    other.propagators[0].width == line.width;
           });
  };
  return is_self_conjugate(legs[0].code) && is_self_conjugate(legs[1].code) &&
         legs[2].code == -legs[3].code &&
         std::ranges::all_of(amplitude.diagrams(), has_mirror_image);
}

template <class Form>
ThreeBodyIntegral integrate_pairs(const Amplitude& amplitude, const std::vector<Form>& forms) {
  using Number = std::decay_t<decltype(forms[0].couplings[0][0][0])>;
  const Legs& legs = amplitude.legs();
  const DalitzRegion region(legs);
  const int count = static_cast<int>(forms.size());
  Poles poles;
  std::array<double, max_diagrams> distances;
  for (int i = 0; i < count; ++i) {
    const Diagram& diagram = amplitude.diagrams()[i];
    const int daughter = diagram.order[1] - 1;
    poles.push_back(
        {daughter, region.pole(daughter, diagram.propagators[0]), diagram.propagators[0].code});
    distances[i] = region.distance_squared(daughter, poles[i].energy);
  }

  const double scale = -1 / square(2 * region.parent_mass());  // Three legs go out.
  std::vector<Numerator<Number>> numerators;
  numerators.reserve(count * (count + 1) / 2);
  ThreeBodyIntegral result;
  // Then daughter 1 stands for daughter 2 as well.
  const bool is_symmetric = std::is_same_v<Number, double> && is_symmetric_in_pair(amplitude);
  for (int daughter = 0; daughter < (is_symmetric ? 2 : 3); ++daughter) {
    const bool is_doubled = is_symmetric && daughter == 1;
    numerators.clear();
    Peaks peaks = region.edge_scales(daughter);
    for (int j = 0; j < count; ++j) {
      if (poles[j].daughter == daughter)
        peaks.push_back({poles[j].energy.real(), poles[j].energy.imag()});
      for (int i = 0; i < count; ++i) {
        if (poles[i].daughter != daughter || distances[i] > distances[j]) continue;
        // Two poles that are equally sharp take half of their interference each.
        const double orders = distances[i] < distances[j] ? 2 : 1;
        auto& numerator = numerators.emplace_back(
            in_energies<Number>({forms[i], forms[j], legs}, region, daughter,
                                orders * scale * amplitude.colour_sum(i, j)));
        numerator.sharper = i;
        numerator.other = j;
        if (i != j || !region.holds(daughter, poles[i].energy)) continue;
        const double x = poles[i].energy.real();
        const double strength = integrate_across(region.slice(daughter, x), x, numerator);
        result.on_shell.push_back({daughter, poles[i].code, strength});
        if (is_doubled) result.on_shell.push_back({2, -poles[i].code, strength});
      }
    }
    if (!numerators.empty())
      result.whole += (is_doubled ? 2 : 1) *
                      integrate_along(region, daughter, {peaks, 0, region.largest_energy(daughter)},
                                      poles, numerators);
  }
  return result;
}

// Without CP phases the couplings are all real or all imaginary, and the work is a third. Empty
// if they are not.
std::vector<FourFermionCouplings<double>> as_real(const std::vector<FourFermionForm>& forms) {
  std::vector<FourFermionCouplings<double>> result(forms.size());
  double real = 0;
  double imaginary = 0;
  for (std::size_t d = 0; d < forms.size(); ++d) {
    result[d].used = forms[d].used;
    for (int k = 0; k < 3; ++k) {
      for (int xy = 0; xy < 4 && forms[d].used[k]; ++xy) {
        const Complex value = forms[d].couplings[k][xy / 2][xy % 2];
        real += std::abs(value.real());
        imaginary += std::abs(value.imag());
        result[d].couplings[k][xy / 2][xy % 2] = value.real() + value.imag();
      }
    }
  }
  if (real > 0 && imaginary > 0) result.clear();
  return result;
}

}  // namespace

ThreeBodyIntegral four_fermion_integral(const Amplitude& amplitude) {
  std::vector<FourFermionForm> forms(amplitude.diagrams().size());
  for (std::size_t d = 0; d < forms.size(); ++d)
    forms[d].add(amplitude.diagrams()[d], amplitude.legs(), 1);
  const auto real_forms = as_real(forms);
  return real_forms.empty() ? integrate_pairs(amplitude, forms)
                            : integrate_pairs(amplitude, real_forms);
}

}  // namespace susygen
