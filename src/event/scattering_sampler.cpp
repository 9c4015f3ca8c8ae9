#include "event/hard_process.hpp"

namespace susygen {
namespace {

class ScatteringSampler : public HardProcess {
 public:
  ScatteringSampler(const CrossSection& row, double share) : row_(row), grids_(row.grids) {
    constexpr double least_share = 0.002;
    constexpr double events_per_overweight = 3e5;
    constexpr double safety = 1.2;
    const int dimensions = row.scattering->dimensions();
    const double effort = std::sqrt(std::max(share, least_share));
    const auto points = static_cast<int>(effort * dimensions * (row.is_fusion() ? 12000 : 2500));
    Scattering::Integrand integrand(*row.scattering);
    for (int round = 0; round < dimensions; ++round) grids_.adapt(integrand, points / dimensions);
    bound_ = safety * grids_.bound(integrand, points, effort * events_per_overweight);
  }

  bool sample(Draw& draw, HardEvent& event) const override {
    Scattering::Integrand integrand(*row_.scattering);
    const Scattering::Point& point = integrand.point(grids_.sample(integrand, bound_, draw));
    event.collision = point.collision;
    event.hard_energy = point.hard_energy;
    event.escorts = row_.escorts;
    const int count = row_.produced.size();
    std::copy_n(point.momenta.begin() + 2 + count, row_.escorts.size(),
                event.escort_momenta.begin());

    const FourVector produced = count == 1 ? point.momenta[2] : point.momenta[2] + point.momenta[3];
    event.mass = produced.mass();
    event.frame = Frame::at_rest(point.produced, event.mass);
    const Frame rest = Frame::at_rest(produced, event.mass);
    Momenta momenta;
    std::ranges::transform(point.momenta, momenta.begin(),
                           [&](const FourVector& momentum) { return rest.from_lab(momentum); });
    std::copy_n(momenta.begin() + 2, count, event.momenta.begin());
    event.amplitudes = row_.scattering->amplitudes(point, momenta, draw.random);
    return true;
  }

 private:
  const CrossSection& row_;
  Multichannel grids_;
  double bound_ = 0;
};

}  // namespace

std::unique_ptr<HardProcess> make_scattering(const CrossSection& row, double share) {
  return std::make_unique<ScatteringSampler>(row, share);
}

}  // namespace susygen
