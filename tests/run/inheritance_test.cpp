// What the points of a scan take over from each other.

#include "config/scan_config.hpp"
#include "support/points.hpp"

namespace susygen {
namespace {

TEST(Inheritance, NeedsAllCardsButTheBeamsToStay) {
  const ScanConfig scan =
      make_scan_config(cards_of("VARY M 70 90 2; VARY ECM 183 200 2; VARY POLAR(1) 0 1 2"));
  EXPECT_TRUE(scan.differ_in_beams_alone(0, 3));
  EXPECT_FALSE(scan.differ_in_beams_alone(3, 4));
}

TEST(Inheritance, TakesTheDecaysAndNotTheRates) {
  ModelPoint before = point_of(paper + "WINO T; ECM 183");
  const Channel* channels = before.decays[chi2].channels.data();
  const std::string cards = paper + "WINO T; ECM 300";
  const ModelPoint after = compute_point(cards_of(cards), nullptr, {}, 1, {nullptr, &before});
  EXPECT_EQ(after.decays[chi2].channels.data(), channels);
  EXPECT_EQ(pb_of(after, 11), pb_of(point_of(cards), 11));
}

}  // namespace
}  // namespace susygen
