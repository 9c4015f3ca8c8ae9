#include "amplitude/phase_space.hpp"
#include "decay/two_body.hpp"
#include "event/generator.hpp"
#include "support/points.hpp"

namespace susygen {
namespace {

constexpr int right_smuon = pdg::sfermion(pdg::muon, 2);
const std::string light_sleptons =
    "MODES 2; M 400; MU 700; TANB 10; MRSEL 106; RPV 1 1 2 1 0.01; ECM 500; ";

// One row has peaks in two channels, which the smallest lattice misses by 4%.
TEST(FourBody, LatticesAgreeWithRandomPoints) {
  const ModelPoint point = point_of(light_sleptons);
  const ParticleDecays& decays = point.decays[right_smuon];
  int rows = 0;
  for (const Channel& channel : decays.channels) {
    if (!channel.tree || channel.width < 0.2 * decays.width) continue;
    ++rows;
    const double mass = point.model.mass(right_smuon);
    const PhaseSpace space(*channel.tree, mass);
    Random random(1, 0);
    Mean width;
    for (int n = 0; n < 500000; ++n)
      width.add(space.propose(random).weight * decay_average(channel.tree->legs()) / (2 * mass));
    EXPECT_RELATIVE(channel.width, width.value(), 0.02) << names_of(channel.daughters);
  }
  EXPECT_EQ(rows, 2);
}

TEST(FourBody, ARowThatIsTooRareForTheTableCanBeForced) {
  const Codes rare{11, 14, 14, -12};
  const std::string cards = light_sleptons + "PROCSEL 1 21; FORCE 2000013 11 14 14 -12";
  const ModelPoint point = point_of(cards);
  EXPECT_EQ(width_of(point, right_smuon, rare), 0);
  const double share = plan_of(point).node(right_smuon)->selected_share;
  EXPECT_GT(share, 0);
  EXPECT_LT(share, 1e-7);
  for_events(cards, 5, [](const Event& event) {
    EXPECT_EQ(count_final(event, 14) + count_final(event, -14), 4);
  });
}

}  // namespace
}  // namespace susygen
