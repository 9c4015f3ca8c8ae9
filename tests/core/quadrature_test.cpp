#include "core/quadrature.hpp"
#include "core/cell_sampler.hpp"
#include "core/frame.hpp"
#include "core/peak_nodes.hpp"
#include "decay/dalitz_slices.hpp"
#include "support/points.hpp"

namespace susygen {
namespace {

TEST(Draw, DoesNotRejectForEver) {
  Draw draw{Random(1, 1)};
  const auto sample_nothing = [&] {
    while (!draw.accept(0, 1)) {
    }
  };
  EXPECT_THROW(sample_nothing(), RunError);
}

TEST(Quadrature, FollowsANarrowResonance) {
  for (const double width : {1e-1, 1e-4, 1e-9}) {
    double sum = 0;
    for (const Node& node : nodes_around({{0.3, width}}, 0, 1))
      sum += node.weight * width / (square(node.x - 0.3) + square(width));
    EXPECT_RELATIVE(sum, std::atan(0.7 / width) + std::atan(0.3 / width), 3e-4);
  }
}

TEST(Quadrature, PoleMomentsAreExactNearAndFar) {
  const std::array<Complex, lanes> poles{{{0.4, 1e-6}, {-1.2, 0}, {3.9, 0.1}, {-9, 2}}};
  ComplexLanes all_poles{};
  for (int lane = 0; lane < lanes; ++lane) all_poles.set(lane, poles[lane]);
  const auto moments = pole_moments<5>(all_poles);
  for (int lane = 0; lane < lanes; ++lane) {
    const Complex z = poles[lane];
    const Complex second = 2.0 * z + z * z * std::log((z - 1.0) / (z + 1.0));
    EXPECT_LT(std::abs(moments[2][lane] - second), 1e-8);
    EXPECT_LT(std::abs(moments[4][lane] - (2.0 / 3 * z + z * z * second)), 1e-7);
  }
}

TEST(Frames, HelicityFrameIsAtRestAndOrthonormal) {
  const FourVector momentum = on_shell(3, 1, -2, -7);
  const Frame frame = Frame().helicity_frame(momentum, 3);
  EXPECT_NEAR(frame.from_lab(momentum).length(), 0, 1e-12);
  const FourVector other{5, 1, 2, 3};
  EXPECT_NEAR((frame.to_lab(frame.from_lab(other)) - other).length(), 0, 1e-12);
}

TEST(Particles, ChargesOfHadronsFollowFromTheirCodes) {
  for (const auto& [code, charge] : {std::pair{211, 3},
                                     {321, 3},
                                     {-521, -3},
                                     {311, 0},
                                     {2212, 3},
                                     {3112, -3},
                                     {2224, 6},
                                     {2101, 1},
                                     {1000612, 3},
                                     {1000622, 0},
                                     {1000522, -3},
                                     {1009213, 3},
                                     {1000993, 0},
                                     {1006211, 3},
                                     {1092224, 6}}) {
    EXPECT_EQ(three_charge(code), charge) << code;
  }
}

}  // namespace
}  // namespace susygen
