#include "amplitude/four_fermion.hpp"
#include "core/lanes.hpp"
#include "decay/dalitz.hpp"
#include "support/points.hpp"

namespace susygen {
namespace {

// The diagrams one by one, through the general currents.
HelicityArray by_currents(const Amplitude& amplitude, const Momenta& momenta) {
  std::vector<HelicityArray> numerators;
  amplitude.numerators(momenta, numerators);
  HelicityArray sum{};
  for (int d = 0; d < std::ssize(numerators); ++d) {
    const Complex weight = std::sqrt(amplitude.colour_sum(d, d)) /
                           amplitude.denominator(amplitude.diagrams()[d], momenta);
    for (int h = 0; h < 16; ++h) sum[h] += weight * numerators[d][h];
  }
  return sum;
}

void expect_same_values(const Amplitude& amplitude, const Momenta& momenta) {
  const HelicityAmplitudes fast = amplitude.evaluate(momenta);
  const HelicityArray general = by_currents(amplitude, momenta);
  for (int h = 0; h < 16; ++h)
    ASSERT_LE(abs2(fast.values[0][h] - general[h]), 1e-14 * fast.summed_square());
}

TEST(FourFermionForm, GivesTheHelicityAmplitudesOfDecays) {
  for_random_points(4, "RPV 2 1 3 3 0.2", [](const std::string&, const ModelPoint& point) {
    for (const int parent : pdg::sparticles) {
      for (const Channel& channel : point.decays[parent].channels) {
        if (!has_four_fermion_form(channel.amplitude.legs())) continue;
        const DalitzRegion region(channel.amplitude.legs());
        expect_same_values(channel.amplitude,
                           region.momenta(region.slice(0, 0.6 * region.largest_energy(0)).at(0.3)));
      }
    }
  });
}

void expect_rate_of_the_amplitudes(const CrossSection& row, double energy) {
  const Reaction& reaction = *row.reaction;
  if (has_four_fermion_form(reaction.amplitude().legs()))
    expect_same_values(reaction.amplitude(), reaction.momenta(energy, 0.4));
  const auto in_angle = [&](double angle) {
    return std::sin(angle) * reaction
                                 .running_squares(reaction.amplitude().evaluate(
                                     reaction.momenta(energy, std::cos(angle))))
                                 .back();
  };
  // The intervals halve towards the beams, where a light exchanged particle peaks.
  double sum = 0;
  for (int i = 1; i < 24; ++i) {
    const double edge = std::ldexp(pi, -i);
    sum +=
        integrate(in_angle, edge / 2, edge, 12) + integrate(in_angle, pi - edge, pi - edge / 2, 12);
  }
  EXPECT_RELATIVE(row.born_pb, sum * reaction.to_picobarn(energy), 2e-4) << row.process;
}

TEST(FourFermionForm, GivesTheAmplitudesAndRatesOfProduction) {
  for (const int energy : {2500, 30000}) {
    for_random_points(
        4, "ALL T; ISR 0; BEAMS mu; POLAR -0.7 0.2; RPV 1 1 2 2 0.3; ECM " + std::to_string(energy),
        [&](const std::string&, const ModelPoint& point) {
          for (const CrossSection& row : point.production.cross_sections)
            expect_rate_of_the_amplitudes(row, energy);
        });
  }
}

TEST(Lanes, ElementaryFunctionsMatchTheLibrary) {
  Random random(1, 0);
  for (int i = 0; i < 2000; ++i) {
    const double x = random.uniform(-50, 50);
    const double y = random.uniform(-50, 50);
    ASSERT_NEAR(exponential(all(x))[1] / std::exp(x), 1, 1e-9);
    ASSERT_NEAR(logarithm(all(std::exp(x)))[2], x, 1e-9);
    ASSERT_NEAR(angle_of(all(y), all(x))[3], std::atan2(y, x), 5e-9);
  }
}

}  // namespace
}  // namespace susygen
