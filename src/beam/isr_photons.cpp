#include "beam/isr_photons.hpp"

namespace susygen {
namespace {

// The beams' shares of a soft loss follow a beta distribution with both exponents beta / 2, which
// Joehnk's method draws. Mostly one beam takes nearly all.
double first_beam_share(double half_beta, Random& random) {
  for (;;) {
    const double first = std::pow(random.uniform(), 1 / half_beta);
    const double sum = first + std::pow(random.uniform(), 1 / half_beta);
    if (sum <= 1 && sum > 0) return first / sum;
  }
}

// One beam's half of the first-order distribution of Bonneau and Martin, Nucl. Phys. B27 (1971)
// 381, for a photon with the share x of its energy. With d = 1 - velocity cos(theta) it is
// (1 + z^2) / d - x^2 / 2 - z (1 - velocity^2) / d^2, where z = 1 - x.
FourVector photon_direction(double x, double inverse_gamma2, double side, Random& random) {
  const double velocity = std::sqrt(1 - inverse_gamma2);
  const double smallest = inverse_gamma2 / (1 + velocity);
  const double log_range = std::log((1 + velocity) / smallest);
  const double z = 1 - x;
  for (;;) {
    const double d = smallest * std::exp(log_range * random.uniform());
    if (random.uniform() * (1 + z * z) < x * x * d / 2 + z * inverse_gamma2 / d) continue;
    const double one_minus_cosine = (d - smallest) / velocity;
    const double sine = safe_sqrt(one_minus_cosine * (2 - one_minus_cosine));
    const double azimuth = 2 * pi * random.uniform();
    return {1, sine * std::cos(azimuth), sine * std::sin(azimuth), side * (1 - one_minus_cosine)};
  }
}

}  // namespace

IsrPhotons radiate(double energy, double loss, double lepton_mass, Random& random) {
  IsrPhotons result{{}, energy, {}};
  const double total_x = -std::expm1(-loss);
  if (total_x * energy < 4 * softest_photon) return result;

  const double half_beta = thomson_alpha / pi * (2 * std::log(energy / lepton_mass) - 1);
  const double share = first_beam_share(half_beta, random);
  auto& photons = result.photons;
  for (const int beam : {0, 1}) {
    const double x = -std::expm1(-loss * (beam == 0 ? share : 1 - share));
    if (x * energy / 2 < softest_photon) continue;
    photons[beam] =
        x * energy / 2 *
        photon_direction(x, square(2 * lepton_mass / energy), beam == 0 ? 1 : -1, random);
  }
  // One factor on both photons makes the remaining mass exactly that which was drawn.
  const double linear = energy * (photons[0].t + photons[1].t);
  const double lost = total_x * energy * energy;
  const double factor =
      lost / (linear + safe_sqrt(linear * linear - 2 * dot(photons[0], photons[1]) * lost));
  for (FourVector& photon : photons) photon = factor * photon;

  result.hard_energy = energy * std::exp(-loss / 2);
  const Frame rest =
      Frame::at_rest(FourVector{energy, 0, 0, 0} - photons[0] - photons[1], result.hard_energy);
  // The leptons that annihilate are the beams, each less its photon.
  const FourVector negative = FourVector{energy / 2, 0, 0, energy / 2} - photons[0];
  result.hard_frame = rest.rotated(Rotation::towards(rest.from_lab(negative)));
  return result;
}

}  // namespace susygen
